//! A compiled recipe.

use super::error::RecipeError;
use super::graph::{Graph, Input};
use super::run::Compiled;
use super::{Recipe, text};
use crate::error::Error;
use std::fmt;
use std::str::FromStr;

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
    pub(crate) graph: Graph,
    /// For 2D and 3D.
    compiled: [Compiled; 2],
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
        let text = text::decode(bytes)?;
        let graph = text::parse(&text)?;
        let outputs = graph.output_names().map(str::to_owned).collect();
        let compiled = [2, 3].map(|dimensions| Compiled::new(&graph, dimensions));
        Ok(Self { text, outputs, graph, compiled })
    }

    /// The text, with no byte-order mark and with each line ending in `\n`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The inputs, in the order written.
    pub fn inputs(&self) -> &[Input] {
        &self.graph.inputs
    }

    /// Where the input with this name is among the [inputs](Self::inputs).
    pub fn input_index(&self, name: &str) -> Option<usize> {
        self.inputs().iter().position(|input| input.name == name)
    }

    /// Each input's default: a list to change and pass to [`Recipe::with_inputs`].
    pub fn defaults(&self) -> Vec<f32> {
        self.inputs().iter().map(|input| input.default).collect()
    }

    /// The outputs' names, in the order in which a sample holds them. There are one to four.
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
