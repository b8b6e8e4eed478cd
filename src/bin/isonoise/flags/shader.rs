//! The `shader` subcommand.

use super::names::blame;
use super::recipe::RecipeFlags;
use crate::files::destination::Destination;
use crate::terminal::say;
use crate::terminal::warn;
use anyhow::{Context, Result};
use clap::Args;
use isonoise::{Shader, ShaderLanguage, ShaderOptions};
use std::io::Write;
use std::path::PathBuf;

#[derive(Args)]
pub struct ShaderFlags {
    #[command(flatten)]
    recipe: RecipeFlags,
    /// The file to write: .hlsl, .glsl, .wgsl, Bevy's .wesl or Godot's .gdshaderinc
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The function's name [default: that of the recipe's file, or else of the one written]
    #[arg(long)]
    name: Option<String>,
    /// Make the seed the function's last parameter, a uint, so that one shader serves every world
    #[arg(long, conflicts_with = "seed")]
    seed_input: bool,
}

impl ShaderFlags {
    fn language(&self) -> Result<ShaderLanguage> {
        let extension =
            self.output.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let extension = if extension == "wesl" { "wgsl" } else { &extension };
        let known = ShaderLanguage::ALL.iter().find(|language| language.extension() == extension);
        known.copied().context("the name must end in .hlsl, .glsl, .wgsl, .wesl or .gdshaderinc")
    }

    pub fn write(&self) -> Result<()> {
        let about = || format!("-o {}", self.output.display());
        let (language, program) = (self.language().with_context(about)?, self.recipe.compile()?);
        let file = self
            .recipe
            .file
            .as_ref()
            .filter(|path| path.as_os_str() != "-")
            .unwrap_or(&self.output);
        let name = self
            .name
            .clone()
            .unwrap_or_else(|| file.file_stem().unwrap_or_default().to_string_lossy().into());
        let options = ShaderOptions::default().with_language(language).with_name(name);
        let options = options
            .with_dimensions(self.recipe.dimensions() as u32)
            .with_seed_input(self.seed_input);
        let shader = Shader::new(&self.recipe.apply(&program)?, &options).map_err(blame)?;

        let destination = Destination::check(&self.output).with_context(about)?;
        destination
            .replace(|file| Ok(file.write_all(shader.code.as_bytes())?))
            .with_context(about)?;
        shader.warnings.iter().for_each(warn);
        let parameters: String =
            program.inputs().iter().map(|input| format!(", {}", input.name)).collect();
        let seed = if self.seed_input { ", seed" } else { "" };
        say(format_args!(
            "{}: {}(position{parameters}{seed})",
            self.output.display(),
            shader.function
        ));
        Ok(())
    }
}
