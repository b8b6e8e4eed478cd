//! A recipe written out as shader code.
//!
//! All of it is first written in one small language: the helpers in `source/`, and what [`body`] and
//! [`noises`] make of the recipe. [`language`] then turns that into HLSL, GLSL or WGSL, line by line.

mod body;
mod branches;
mod call;
mod code;
mod file;
mod folded;
mod functions;
mod godot;
mod helpers;
mod language;
mod layers;
mod names;
mod noises;
mod operations;
mod words;

use crate::error::{Error, require};
use crate::recipe::Recipe;

pub use language::ShaderLanguage;

/// What shader to write.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ShaderOptions {
    /// The default is HLSL.
    pub language: ShaderLanguage,
    /// The function's name, which also starts each helper's. Any text will do: it is changed as far as
    /// the languages need. The default is `recipe`.
    pub name: String,
    /// Of the position: 2, the default, or 3.
    pub dimensions: u32,
    /// Makes the seed the function's last parameter, a `uint`, so that one shader serves every world. The default is `false`.
    pub seed_input: bool,
}

impl Default for ShaderOptions {
    fn default() -> Self {
        Self {
            language: ShaderLanguage::Hlsl,
            name: "recipe".into(),
            dimensions: 2,
            seed_input: false,
        }
    }
}

setters!(ShaderOptions {
    with_language => language: ShaderLanguage,
    with_dimensions => dimensions: u32,
    with_seed_input => seed_input: bool,
});

impl ShaderOptions {
    /// Sets [`name`](Self::name).
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }
}

/// A self-contained file with one function, which takes the position and then each input of a recipe,
/// and returns its output, or a vector of them.
///
/// ```
/// # use isonoise::{Program, Shader, ShaderLanguage, ShaderOptions};
/// let program = Program::new("input time = 0\noutput height = perlin(offset: (time, 0))")?;
/// let options = ShaderOptions::default().with_language(ShaderLanguage::Glsl).with_name("waves");
/// let shader = Shader::new(&program.recipe(), &options)?;
/// assert!(shader.code.contains("float waves(vec2 position, float time)"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shader {
    /// The file's text.
    pub code: String,
    /// The name to call the function by.
    pub function: String,
    /// A line for each place where a GPU will not match the CPU. The file holds them too.
    pub warnings: Vec<String>,
}

impl Shader {
    /// The recipe's origin is fixed in the code, and so is its seed unless that is to be a parameter. Its inputs
    /// become parameters, so their values here do not matter.
    ///
    /// # Errors
    /// If the dimensions are not 2 or 3, the origin is not finite, or more than four outputs are chosen.
    pub fn new(recipe: &Recipe<'_>, options: &ShaderOptions) -> Result<Self, Error> {
        require(matches!(options.dimensions, 2 | 3), Error::BadDimensions)?;
        recipe.check_own_settings()?;
        require(recipe.output_count() <= 4, Error::TooManyOutputs)?;
        file::write(recipe, options)
    }
}
