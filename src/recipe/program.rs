//! A compiled recipe.

use super::error::{Checked, Fault, RecipeError};
use super::expand::{self, Fields};
use super::graph::{Graph, Input};
use super::run::Compiled;
use super::{Recipe, text};
use crate::error::Error;
use std::fmt;
use std::str::FromStr;
use std::sync::OnceLock;

/// A recipe's text, checked and compiled. It never changes, so any number of threads may use it.
///
/// ```
/// # use isonoise::{Noise, Program};
/// let program = Program::new(
///     "input sea_level = -0.1
///      output height = max(sea_level, perlin(frequency: 0.002, octaves: 5))",
/// )?;
/// let height = program.recipe().with_seed(7).with_inputs(&[0.2]).at([120.0, 48.5])?;
/// assert!(height >= 0.2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Program {
    text: String,
    outputs: Vec<String>,
    pub(crate) fields: Fields,
    /// These go by dimensions: 2D, then 3D.
    graphs: [Graph; 2],
    compiled: [Compiled; 2],
    /// Few programs are asked for slopes. With them is why any output has none.
    sloped: [OnceLock<(Compiled, Vec<Option<Fault>>)>; 2],
}

impl Program {
    /// No text is longer than this many bytes, in any encoding. Read a file no further than one more.
    pub const MAX_BYTES: usize = 2 * super::limits::TEXT + 2;

    /// Compiles a string, or a file's bytes in UTF-8 or in UTF-16 with its mark.
    ///
    /// # Errors
    /// If the text is not a recipe, or is over a limit.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self, RecipeError> {
        Self::compile(text.as_ref())
    }

    fn compile(bytes: &[u8]) -> Result<Self, RecipeError> {
        let text = text::decode(bytes).map_err(|fault| fault.in_text(""))?;
        let (fields, graphs) = expanded(&text).map_err(|fault| fault.in_text(&text))?;
        let outputs = fields.outputs.iter().map(|&name| fields.names[name].0.to_string()).collect();
        let compiled = graphs.each_ref().map(Compiled::new);
        Ok(Self { text, outputs, fields, graphs, compiled, sloped: Default::default() })
    }

    /// The language's own words, for an editor: a line for each function, such as `lerp(a, b, t)`, and then one for
    /// each noise with its settings and their choices, such as `simple: scale axes=xy|xz|xyz`.
    pub fn vocabulary() -> String {
        expand::vocabulary()
    }

    /// The text, with no byte-order mark and with each line ending in `\n`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The inputs, in the order written.
    pub fn inputs(&self) -> &[Input] {
        &self.fields.inputs
    }

    /// Where the input with this name is among the [inputs](Self::inputs).
    pub fn input_index(&self, name: &str) -> Option<usize> {
        self.inputs().iter().position(|input| input.name == name)
    }

    /// Each input's default: a list to change and pass to [`Recipe::with_inputs`].
    pub fn defaults(&self) -> Vec<f32> {
        self.inputs().iter().map(|input| input.default).collect()
    }

    /// The outputs' names, in the order in which a sample holds them. There are 1 to 16.
    pub fn outputs(&self) -> &[String] {
        &self.outputs
    }

    /// The noise that it makes with its default inputs, seed 0 and origin 0.
    pub fn recipe(&self) -> Recipe<'_> {
        Recipe::new(self)
    }

    #[inline]
    pub(super) fn compiled(&self, dimensions: usize) -> Result<&Compiled, Error> {
        self.compiled.get(dimensions.wrapping_sub(2)).ok_or(Error::BadDimensions)
    }

    pub(crate) fn graph(&self, dimensions: usize) -> Result<&Graph, Error> {
        self.graphs.get(dimensions.wrapping_sub(2)).ok_or(Error::BadDimensions)
    }

    pub(super) fn sloped(
        &self,
        dimensions: usize,
    ) -> Result<&(Compiled, Vec<Option<Fault>>), Error> {
        let lazy = self.sloped.get(dimensions.wrapping_sub(2)).ok_or(Error::BadDimensions)?;
        Ok(lazy.get_or_init(|| {
            let (graph, faults) = expand::place_with_slopes(&self.fields, dimensions);
            (Compiled::new(&graph), faults)
        }))
    }
}

fn expanded(text: &str) -> Checked<(Fields, [Graph; 2])> {
    let fields = expand::evaluate(&text::parse(text)?, text.len())?;
    let graphs = [expand::place(&fields, 2)?, expand::place(&fields, 3)?];
    Ok((fields, graphs))
}

impl FromStr for Program {
    type Err = RecipeError;

    fn from_str(text: &str) -> Result<Self, RecipeError> {
        Self::new(text)
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Program").field(&self.text).finish()
    }
}
