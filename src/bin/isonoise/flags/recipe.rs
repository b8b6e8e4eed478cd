//! The `bake` subcommand, and reading a recipe.

use super::numbers::{self, finite, whole_seed};
use super::texture::Common;
use crate::bands::canvas::{Canvas, Part};
use crate::bands::field::Field;
use crate::bands::seams;
use crate::job::Job;
use crate::terminal::warn;
use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use isonoise::{Noise, Program, Recipe, RecipeError};
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

#[derive(Args)]
pub struct RecipeFlags {
    /// The recipe's file, or - for the standard input
    #[arg(value_name = "RECIPE", required_unless_present = "text", conflicts_with = "text")]
    pub file: Option<PathBuf>,
    /// The recipe itself, in place of a file. Each -e is a line
    #[arg(short = 'e', long = "expression", value_name = "LINE")]
    pub text: Vec<String>,
    /// Sample in three dimensions. A .png or .exr then holds a sheet of slices
    #[arg(long = "3d")]
    pub volume: bool,
    /// Changes every noise's seed: any whole number up to 4294967295
    #[arg(long, default_value_t = 0, value_parser = whole_seed)]
    pub seed: u32,
    /// Where in the world position 0 lies. Far out, noises lose no precision, but x, y and z do
    /// outside `at` and `%`
    #[arg(long, alias = "world-origin", default_value = "0,0,0", value_name = "X,Y[,Z]")]
    #[arg(value_parser = numbers::place, allow_hyphen_values = true)]
    pub origin: [f64; 3],
    /// Up to four outputs, by name. They keep the recipe's order [default: all]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub outputs: Vec<String>,
}

impl RecipeFlags {
    pub fn dimensions(&self) -> usize {
        2 + usize::from(self.volume)
    }

    fn read(&self) -> Result<Vec<u8>> {
        let Some(path) = &self.file else { return Ok(self.text.join("\n").into_bytes()) };
        let reader: Box<dyn Read> = if path.as_os_str() == "-" {
            Box::new(std::io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let mut bytes = Vec::new();
        reader.take(Program::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn label(&self) -> String {
        self.file.as_ref().map_or("-e".into(), |path| path.display().to_string())
    }

    pub fn compile(&self) -> Result<Program> {
        let bytes = self.read().with_context(|| format!("cannot read {}", self.label()))?;
        Program::new(&bytes)
            .map_err(|error| self.shown(&error, str::from_utf8(&bytes).unwrap_or_default()))
    }

    /// The error, and under it the line with a mark, if that is short and plain.
    fn shown(&self, error: &RecipeError, text: &str) -> anyhow::Error {
        let line = text.trim_start_matches('\u{feff}').lines().nth(error.line() as usize - 1);
        let line = line.unwrap_or_default().replace('\t', " ");
        let is_plain = !text.replace("\r\n", "").contains('\r') && !line.contains(char::is_control);
        if !is_plain || !(1..=160).contains(&line.len()) {
            return anyhow!("{}: {error}", self.label());
        }
        anyhow!("{}: {error}\n    {line}\n    {:>2$}", self.label(), "^", error.column() as usize)
    }

    fn output_mask(&self, program: &Program) -> Result<u32> {
        let (all, mut mask) = (program.outputs(), 0u32);
        for name in self.outputs.iter().map(|name| name.trim()) {
            let Some(index) = all.iter().position(|output| output == name) else {
                bail!("--outputs {name}: there is no such output; choose from {}", all.join(", "))
            };
            ensure!(mask >> index & 1 == 0, "--outputs: {name} is given twice");
            // A file's channels would otherwise be silently swapped.
            ensure!(
                mask >> index == 0,
                "--outputs: give them in the recipe's order: {}",
                all.join(", ")
            );
            mask |= 1 << index;
        }
        let count = if mask == 0 { all.len() } else { mask.count_ones() as usize };
        ensure!(count <= 4, "--outputs: choose up to four of {}", all.join(", "));
        Ok(mask)
    }

    pub fn apply<'a>(&self, program: &'a Program) -> Result<Recipe<'a>> {
        Ok(program
            .recipe()
            .with_seed(self.seed)
            .with_world_origin(self.origin)
            .with_output_mask(self.output_mask(program)?))
    }
}

#[derive(Args)]
pub struct BakeFlags {
    #[command(flatten)]
    recipe: RecipeFlags,
    /// Give an input a value other than its default
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, f32)>,
    /// The side of the square or cube, in the recipe's units
    #[arg(long, default_value = "1", value_parser = extent, allow_hyphen_values = true)]
    extent: f32,
    /// The recipe's periods make it repeat over the extent: join normals and --samples corners there
    #[arg(long)]
    tileable: bool,
    /// Write this many files, FILE_0000 and on
    #[arg(long, value_name = "N", requires = "animate", value_parser = clap::value_parser!(u32).range(1..=10_000))]
    frames: Option<u32>,
    /// Step an input over the frames. TO itself is left out, so that a loop has no double frame
    #[arg(long, value_name = "NAME=FROM:TO", requires = "frames", value_parser = animation)]
    animate: Vec<(String, [f32; 2])>,
    #[command(flatten)]
    pub common: Common,
}

fn extent(text: &str) -> Result<f32, String> {
    Some(finite(text)?).filter(|&side| side > 0.0).ok_or("give a length over 0".into())
}

fn setting(text: &str) -> Result<(String, f32), String> {
    let (name, value) = text.split_once('=').ok_or("give NAME=VALUE, such as sea_level=0.2")?;
    Ok((name.trim().into(), finite(value)?))
}

fn animation(text: &str) -> Result<(String, [f32; 2]), String> {
    let parts = text.split_once('=').and_then(|(name, range)| Some((name, range.split_once(':')?)));
    let (name, (from, to)) = parts.ok_or("give NAME=FROM:TO, such as time=0:4")?;
    Ok((name.trim().into(), [finite(from)?, finite(to)?]))
}

/// Each input at the first frame, and at the one after the last.
struct Inputs {
    ends: Vec<[f32; 2]>,
    frames: u32,
}

impl Inputs {
    fn at(&self, frame: u32) -> Vec<f32> {
        let between = |&[from, to]: &[f32; 2]| {
            let way = (f64::from(to) - f64::from(from)) * f64::from(frame) / f64::from(self.frames);
            if way == 0.0 { from } else { (f64::from(from) + way) as f32 }
        };
        self.ends.iter().map(between).collect()
    }
}

impl BakeFlags {
    fn inputs(&self, program: &Program) -> Result<Inputs> {
        let mut ends: Vec<_> = program.inputs().iter().map(|input| [input.default; 2]).collect();
        let fixed = self.set.iter().map(|(name, value)| ("--set", name, [*value; 2]));
        let moving = self.animate.iter().map(|(name, range)| ("--animate", name, *range));
        for (flag, name, range) in fixed.chain(moving) {
            let names: Vec<_> = program.inputs().iter().map(|input| &*input.name).collect();
            match program.input_index(name) {
                Some(index) => ends[index] = range,
                None if names.is_empty() => bail!("{flag} {name}: the recipe has no inputs"),
                None => {
                    bail!("{flag} {name}: there is no such input; choose from {}", names.join(", "))
                }
            }
        }
        Ok(Inputs { ends, frames: self.frames.unwrap_or(1) })
    }

    /// Where the texture will not be what the flags promise.
    fn cautions(&self, recipe: Recipe<'_>, inputs: &Inputs, canvas: &Canvas) -> Vec<String> {
        const AXES: [&str; 3] = ["x", "y", "z"];

        let (whole, first) = (Part { start: [0; 3], size: canvas.shape.size }, inputs.at(0));
        let mistake = match canvas.shape.volume {
            true => recipe.with_inputs(&first).warning(&canvas.grid::<3>(whole)),
            false => recipe.with_inputs(&first).warning(&canvas.grid::<2>(whole)),
        };
        let mut cautions = Vec::from_iter(
            mistake.map(|mistake| self.recipe.shown(&mistake, recipe.program.text()).to_string()),
        );
        // Slopes show stairs long before heights do.
        let gaps_in_a_texel = if self.common.normal_map.is_some() { 64.0 } else { 8.0 };
        let gaps = recipe.position_gaps(self.recipe.dimensions());
        let texel = |axis: usize| (canvas.extent[axis] / f64::from(canvas.spans()[axis])) as f32;
        if let Some(axis) = (0..3).find(|&axis| gaps[axis] * gaps_in_a_texel > texel(axis)) {
            cautions.push(format!(
                "--origin: that far out, {} moves in steps of {} where the recipe uses it by name or in a Shader Graph node, and a texel is {}",
                AXES[axis], gaps[axis], texel(axis)
            ));
        }
        let options = self.common.options();
        // What refuses these samples refuses the bake too, which says why.
        let seam = |frame| {
            seams::find(
                &recipe.with_inputs(&inputs.at(frame)),
                canvas,
                recipe.output_count(),
                &options,
            )
            .ok()?
        };
        if self.tileable
            && let Some(axis) = (0..inputs.frames).find_map(seam)
        {
            cautions.push(format!(
                "--tileable: the recipe does not tile along {} over {}, so the texture will have seams: give each noise a period of its frequency times that (simplex has none)",
                AXES[axis], canvas.extent[axis] as f32
            ));
        }
        cautions
    }

    pub fn job(&self) -> Result<Job> {
        let (program, common) = (self.recipe.compile()?, &self.common);
        let recipe = self.recipe.apply(&program)?;
        let (inputs, channels) = (self.inputs(&program)?, recipe.output_count());
        ensure!(
            common.normal_map.is_none() || channels == 1,
            "--normal-map: it takes one output as the height, and this recipe has {channels}: choose one with --outputs"
        );
        for frame in 0..inputs.frames {
            let checked = recipe.with_inputs(&inputs.at(frame)).check(self.recipe.dimensions());
            checked.map_err(|error| self.recipe.shown(&error, program.text()))?;
        }
        let shape = common.shape(self.recipe.volume)?;
        let canvas = Canvas::of_recipe(shape, common.sampling(), self.extent, self.tileable);
        let cautions = self.cautions(recipe, &inputs, &canvas);
        let (seed, origin, mask) = (recipe.seed, recipe.world_origin, recipe.output_mask);
        let field = Field::new(canvas, move |frame, part, options, out| {
            let inputs = inputs.at(frame);
            let recipe = program
                .recipe()
                .with_inputs(&inputs)
                .with_seed(seed)
                .with_world_origin(origin)
                .with_output_mask(mask);
            match shape.volume {
                true => recipe.grid(&canvas.grid::<3>(part), options, out),
                false => recipe.grid(&canvas.grid::<2>(part), options, out),
            }
        });
        let job = common.job(field.with_channels(channels), "--extent")?;
        cautions.into_iter().for_each(warn);
        Ok(Job { frames: self.frames, ..job })
    }
}
