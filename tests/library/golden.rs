//! The released bits. `tests/vectors/README.md` describes the file.

use crate::cases::{METRICS, OUTPUTS, QUALITIES, STYLES};
use crate::subject::{Outputs, Plain, Samples, Sloped, Subject, every_backend, separate};
use isonoise::{
    Differentiable, Finish, Gradient, Hash, Options, Perlin, Program, Remap, Simple, Simplex,
    Texel, Value, Voronoi, VoronoiOutput, Worley, WorleyTexture,
};
use std::str::FromStr;

struct Line<'a>(&'a str);

impl Line<'_> {
    fn list<T: FromStr<Err: std::fmt::Debug>, const N: usize>(
        &self,
        name: &str,
        mut values: [T; N],
    ) -> [T; N] {
        let found = self.0.split(' ').find_map(|field| field.strip_prefix(name)?.strip_prefix('='));
        for (value, text) in
            values.iter_mut().zip(found.into_iter().flat_map(|list| list.split(',')))
        {
            *value = text.parse().unwrap();
        }
        values
    }

    fn get<T: FromStr<Err: std::fmt::Debug> + Copy>(&self, name: &str, default: T) -> T {
        self.list(name, [default])[0]
    }

    fn pick<T: Copy>(&self, name: &str, choices: &[T]) -> T {
        choices[self.get(name, 0)]
    }

    fn hash(&self) -> Hash {
        self.pick("hash", &[Hash::Deterministic, Hash::LegacySine, Hash::LegacyMod])
    }
}

/// The type's defaults, with the named numbers and lists read from the line.
macro_rules! read {
    ($line:ident, $kind:ident, $($number:ident)*; $($list:ident)*) => {{
        let mut settings = $kind::default();
        $(settings.$number = $line.get(stringify!($number), settings.$number);)*
        $(settings.$list = $line.list(stringify!($list), settings.$list);)*
        settings
    }};
}

fn either(
    line: &Line,
    noise: impl Differentiable + std::fmt::Debug + Sync + 'static,
) -> Box<dyn Subject> {
    if line.get("gradient", 0) == 0 { Box::new(Plain(noise)) } else { Box::new(Sloped(noise)) }
}

fn noise(line: &Line, name: &str) -> Box<dyn Subject> {
    let style = line.pick("style", STYLES);
    match name {
        "simple" => either(line, read!(line, Simple, scale;).with_hash(line.hash())),
        "value" => {
            let value =
                read!(line, Value, frequency seed octaves lacunarity gain; period world_origin);
            either(line, value.with_quality(line.pick("quality", QUALITIES)))
        }
        "perlin" => {
            let perlin = read!(line, Perlin, frequency seed octaves lacunarity gain feedback; period world_origin);
            either(line, perlin.with_style(style))
        }
        "simplex" => {
            let simplex =
                read!(line, Simplex, frequency seed octaves lacunarity gain feedback; world_origin);
            either(line, simplex.with_style(style))
        }
        "gradient" => Box::new(Plain(read!(line, Gradient, scale;).with_hash(line.hash()))),
        "voronoi" => {
            let output = line.pick("output", &[VoronoiOutput::Distance, VoronoiOutput::Cells]);
            Box::new(Plain(
                read!(line, Voronoi, angle_offset cell_density;)
                    .with_hash(line.hash())
                    .with_output(output),
            ))
        }
        _ => {
            let worley = read!(line, Worley, frequency seed jitter octaves lacunarity gain evolution_period; period evolution world_origin);
            Box::new(Plain(
                worley
                    .with_metric(line.pick("metric", METRICS))
                    .with_output(line.pick("output", OUTPUTS)),
            ))
        }
    }
}

fn sum<T: bytemuck::Pod>(values: &[T]) -> u32 {
    let bytes: &[u8] = bytemuck::cast_slice(values);
    bytes.iter().fold(0x811c_9dc5, |sum, &byte| (sum ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn texture_sum<T: Texel + Default>(line: &Line, options: &Options) -> u32 {
    let [low, high] = line.list("remap_range", [0.0, 1.0]);
    let finish = read!(line, Finish, contrast;)
        .with_remap(line.pick("remap", &[Remap::Off, Remap::Whole, Remap::Fixed(low, high)]))
        .with_invert(line.pick("invert", &[false, true]));
    let texture =
        read!(line, WorleyTexture, dimensions seed frequency fbm_iterations; resolution evolution)
            .with_tileable(line.pick("tileable", &[false, true]))
            .with_hash(line.hash())
            .with_metric(line.pick("metric", METRICS))
            .with_output(line.pick("output", OUTPUTS));
    let mut texels = vec![T::default(); texture.texel_count().unwrap()];
    texture.with_finish(finish).bake(options, &mut texels).unwrap();
    sum(&texels)
}

fn grid_of(line: &Line) -> Samples {
    Samples {
        dimensions: line.get("dimensions", 2),
        size: [37, 19, 9],
        start: [-20, -3, -1],
        origin: [0.25, -0.5, 0.125],
        step: [1.0 / 64.0, 3.0 / 128.0, -1.0 / 32.0],
    }
}

fn on_grid_and_points(noise: &dyn Subject, line: &Line, options: &Options) -> Vec<u32> {
    let baked = noise.baked(&grid_of(line), options).unwrap();
    let mut at_points = vec![0.0; baked.len()];
    noise.at_points(&separate(&grid_of(line).axes()), options, &mut at_points).unwrap();
    vec![sum(&baked), sum(&at_points)]
}

fn recipe_sums(line: &Line, options: &Options) -> Vec<u32> {
    let program = Program::new(line.0.split_once('|').unwrap().1.replace(';', "\n")).unwrap();
    let inputs = &line.list("inputs", [0.0; 8])[..line.get("input_count", 0)];
    let recipe = program.recipe().with_inputs(inputs).with_seed(line.get("seed", 0));
    let recipe = recipe.with_world_origin(line.list("world_origin", [0.0; 3]));
    on_grid_and_points(&Outputs(recipe), line, options)
}

/// The sum by each way to get it.
fn sums(line: &Line, options: &Options) -> Vec<u32> {
    match (line.0.split(' ').next().unwrap(), line.get("bits", 0)) {
        ("texture", 8) => vec![texture_sum::<u8>(line, options)],
        ("texture", 16) => vec![texture_sum::<u16>(line, options)],
        ("texture", _) => vec![texture_sum::<f32>(line, options)],
        ("recipe", _) => recipe_sums(line, options),
        (name, _) => on_grid_and_points(&*noise(line, name), line, options),
    }
}

#[test]
fn every_back_end_gives_the_released_bits() {
    let files = [include_str!("../vectors/golden.txt"), include_str!("../vectors/recipes.txt")];
    let lines: Vec<_> = files.iter().flat_map(|file| file.lines()).map(Line).collect();
    assert!(lines.len() >= 95);
    let mut wrong = Vec::new();
    for (line, options) in
        lines.iter().flat_map(|line| every_backend().map(move |options| (line, options)))
    {
        for sum in sums(line, &options).into_iter().filter(|&sum| sum != line.get("sum", 0)) {
            wrong.push(format!("{} gives {sum} for: {}", options.backend, line.0));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}
