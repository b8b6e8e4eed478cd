//! The function of one noise call, with its fixed settings folded in.

use super::code::{Code, list, uvec};
use super::helpers::{Helpers, Variant};
use super::layers::{Layers, Parameters, Styling};
use crate::constants::seeded::SLOWEST;
use crate::constants::unity::SIMPLE_LAYERS;
use crate::error::Error;
use crate::noise::{
    Hash, Metric, Motion, Quality, Styled, VoronoiOutput, Worley, WorleyOutput, WorleyPlan,
};
use crate::recipe::graph::any_noise::AnyNoise;

/// What a noise's function gives.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    Value,
    Slopes,
    Point,
}

impl Wanted {
    pub fn description(self) -> &'static str {
        ["", ", and then its slopes", ": where its nearest point lies"][self as usize]
    }
}

/// Writes the lines of functions that have the parameter `position`.
pub(super) struct NoiseWriter<'a> {
    pub helpers: &'a mut Helpers,
    pub parameters: &'a Parameters<'a>,
    pub dimensions: usize,
    pub wanted: Wanted,
}

impl NoiseWriter<'_> {
    pub fn body(&mut self, noise: &AnyNoise) -> Result<String, Error> {
        let (dimensions, parameters, is_sloped) =
            (self.dimensions, self.parameters, self.wanted == Wanted::Slopes);
        let place = |setting, fixed| Code::whole("position").times(&parameters.or(setting, fixed));
        match noise {
            AnyNoise::Simple(noise) => {
                let layers = SIMPLE_LAYERS.map(|(divisor, weight)| {
                    let scale = match parameters.has("scale") {
                        true => Code::whole("scale").times(&Code::number(1.0 / divisor)),
                        false => Code::number(noise.scale / divisor),
                    };
                    let sample =
                        format!("@simple$LEGACY$WITH({})", Code::whole("position").times(&scale));
                    format!(
                        "{weight:?} * {};",
                        if is_sloped { format!("@in_units2({sample}, {scale})") } else { sample }
                    )
                });
                let ([first, second, third], kind) =
                    (layers, if is_sloped { "vec3" } else { "float" });
                Ok(self.node(
                    noise.hash,
                    format!("var sum: {kind} = {first}\nsum += {second}\nreturn sum + {third}"),
                ))
            }
            AnyNoise::Gradient(noise) => Ok(self.node(
                noise.hash,
                format!("return @gradient$LEGACY({});", place("scale", noise.scale)),
            )),
            AnyNoise::Voronoi(noise) => {
                let arguments = list([
                    place("cell_density", noise.cell_density),
                    parameters.or("angle_offset", noise.angle_offset),
                ]);
                let part = if noise.output == VoronoiOutput::Cells { "y" } else { "x" };
                Ok(self.node(noise.hash, format!("return @voronoi$LEGACY({arguments}).{part};")))
            }
            AnyNoise::Value(noise) => noise.with_plan(dimensions, |fractal| {
                let (frequency, lacunarity) = (noise.frequency, noise.lacunarity);
                let layers =
                    Layers { fractal, parameters, frequency, lacunarity, styling: None, is_sloped };
                let mut variant = layers.variant();
                if noise.quality == Quality::High {
                    variant.flag("high", true);
                    variant.append("QUALITY", "_high");
                }
                Ok(self.finish(&layers.sum("@value$D$QUALITY$TILED$WITH", ""), &variant))
            }),
            AnyNoise::Perlin(noise) => {
                noise.with_plan(dimensions, |plan| Ok(self.styled(&plan.0, "@perlin$D$TILED$WITH")))
            }
            AnyNoise::Simplex(noise) => {
                noise.with_plan(dimensions, |plan| Ok(self.styled(&plan.0, "@simplex$D$WITH")))
            }
            AnyNoise::Worley(noise) => noise.with_plan(dimensions, |plan| self.worley(noise, plan)),
        }
    }

    fn finish(&mut self, lines: &[String], variant: &Variant) -> String {
        let body = variant.fill_in(&lines.join("\n"));
        self.helpers.provide_for(&body, variant);
        body
    }

    fn node(&mut self, hash: Hash, body: String) -> String {
        let mut variant = Variant::new(2);
        if hash != Hash::Deterministic {
            variant.flag("legacy", true);
            variant.append("LEGACY", "_legacy");
        }
        if self.wanted == Wanted::Slopes {
            variant.with_slopes();
        }
        self.finish(&[body], &variant)
    }

    fn styled(&mut self, plan: &Styled, helper: &str) -> String {
        plan.with_layers(|all| {
            let (style, feedback) = (all.shaping.style, all.shaping.feedback);
            let layers = Layers {
                fractal: &all.fractal,
                parameters: self.parameters,
                frequency: plan.octaves.frequency,
                lacunarity: plan.octaves.lacunarity,
                styling: Some(Styling { style, feedback, weights: &all.weights }),
                is_sloped: self.wanted == Wanted::Slopes,
            };
            self.finish(&layers.sum(helper, ""), &layers.variant())
        })
    }

    fn worley(&mut self, noise: &Worley, plan: &WorleyPlan) -> Result<String, Error> {
        const SEARCH: &str = "@worley$D$METRIC$OUTPUT$TILED$POINTS$WITH";

        let (parameters, frequency, lacunarity) =
            (self.parameters, noise.frequency, noise.lacunarity);
        let mut fractal = plan.fractal.clone();
        if self.wanted == Wanted::Point {
            fractal.layers.truncate(1);
        }
        let layers = Layers {
            fractal: &fractal,
            parameters,
            frequency,
            lacunarity,
            styling: None,
            is_sloped: self.wanted == Wanted::Slopes,
        };
        let (mut variant, mut lines) =
            (Layers { is_sloped: false, styling: None, ..layers }.variant(), Vec::new());
        if parameters.has("jitter") || noise.jitter != 1.0 {
            add_to_points(&mut variant, "jittered", ", jitter: float", ", jitter");
            lines.extend(
                (!parameters.has("jitter"))
                    .then(|| format!("let jitter: float = {};", Code::number(noise.jitter))),
            );
        }
        if let Some([ticks, speeds]) = self.motion(noise, plan)? {
            let kind = format!("uvec{}", self.dimensions);
            add_to_points(
                &mut variant,
                "moving",
                &format!(", ticks: {kind}, speeds: uvec2"),
                ", ticks, speeds",
            );
            lines.extend([
                format!("let ticks: {kind} = {ticks};"),
                format!("let speeds: uvec2 = {speeds};"),
            ]);
        }
        lines.extend(layers.sum(SEARCH, "$POINT_ARGUMENTS"));

        let (metric, root) = match noise.metric {
            Metric::Euclidean => ("euclidean", "sqrt"),
            Metric::Manhattan => ("manhattan", ""),
            Metric::Chebyshev => ("chebyshev", ""),
            Metric::Cubic => ("cubic", "@cube_root"),
        };
        variant.flag(metric, true);
        if noise.metric != Metric::Euclidean {
            variant.append("METRIC", &format!("_{metric}"));
        }
        if self.wanted == Wanted::Point {
            let world = noise.world(self.dimensions);
            let origin = Code::vector_or_number(
                &world.origin_cell.map(|cell| Code::number(cell as f32))[..self.dimensions],
            );
            let size = if parameters.has("frequency") {
                "(1.0 / frequency)".into()
            } else {
                Code::number((world.cell_size as f32).clamp(f32::MIN, f32::MAX)).to_string()
            };
            let search = lines.pop().unwrap_or_default().replace("return ", "let winner: $VEC = ");
            lines.extend([
                search,
                format!("return ({}) * {size};", Code::whole("winner").plus(&origin)),
            ]);
            return Ok(self.finish(
                &lines,
                &searching_for(&variant, "point", &format!("vec{}", self.dimensions), "winner"),
            ));
        }
        if noise.output == WorleyOutput::Edge {
            let nearest =
                searching_for(&variant, "nearest", &format!("vec{}", self.dimensions), "nearest");
            self.finish(&[SEARCH.into()], &nearest);
            variant.append("NEAREST", "_nearest");
        }
        let [bound, first] = ["bound", "first"]
            .map(|name| if root.is_empty() { name.into() } else { format!("{root}({name})") });
        let (output, answer) = match noise.output {
            WorleyOutput::F1 => ("f1", bound),
            WorleyOutput::F2 => ("f2", bound),
            WorleyOutput::F3 => ("f3", bound),
            WorleyOutput::F2MinusF1 => ("f2_minus_f1", format!("max({bound} - {first}, 0.0)")),
            WorleyOutput::CellValue => ("cell_value", "value".into()),
            WorleyOutput::Edge => ("edge", "max(border, 0.0)".into()),
        };
        variant.flag("second", noise.output.rank() >= 2);
        variant.flag("third", noise.output.rank() >= 3);
        if self.wanted == Wanted::Value {
            return Ok(self.finish(&lines, &searching_for(&variant, output, "float", &answer)));
        }
        variant.with_slopes();
        // A way shrinks as the position grows.
        let first = if noise.output == WorleyOutput::F2MinusF1 {
            " + @growth$D$METRIC(first_way)"
        } else {
            ""
        };
        let answer =
            variant.fill_in(&format!("$SLOPED({answer}, -@growth$D$METRIC(bound_way){first})"));
        Ok(self
            .finish(&lines, &searching_for(&variant, output, &variant.fill_in("$SLOPED"), &answer)))
    }

    /// The ticks along each axis and the speeds, unless the points stay still.
    fn motion(&self, noise: &Worley, plan: &WorleyPlan) -> Result<Option<[String; 2]>, Error> {
        let (parameters, dimensions, period) =
            (self.parameters, self.dimensions, noise.evolution_period);
        let is_open = parameters.has("evolution_period");
        let speeds = match Motion::new([1.0; 3], period, dimensions)? {
            _ if is_open => "@speeds(evolution_period)".into(),
            motion => uvec(&[motion.speed_bits, if period > 0.0 { SLOWEST } else { 0 }]),
        };
        if !parameters.has("evolution") && (!is_open || noise.evolution == [0.0; 3]) {
            return Ok(
                (!plan.motion.is_still()).then(|| [uvec(&plan.motion.ticks[..dimensions]), speeds])
            );
        }
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let evolution = match parameters.has("evolution") {
                true => Code::whole(["evolution.x", "evolution.y", "evolution.z"][axis]),
                false => Code::number(noise.evolution[axis]),
            };
            match period {
                _ if is_open => format!("@ticks_if_looped({evolution}, evolution_period)"),
                0.0 => format!("@ticks({evolution})"),
                _ => format!("@ticks_in_loop({evolution}, {})", Code::number(period)),
            }
        });
        let ticks = if dimensions == 3 {
            format!("uvec3({x}, {y}, {z})")
        } else {
            format!("uvec2({x}, {y}) + {z}")
        };
        Ok(Some([ticks, speeds]))
    }
}

fn add_to_points(variant: &mut Variant, flag: &'static str, parameters: &str, arguments: &str) {
    variant.flag(flag, true);
    variant.append("POINTS", &format!("_{flag}"));
    variant.append("POINT_PARAMETERS", parameters);
    variant.append("POINT_ARGUMENTS", arguments);
}

fn searching_for(variant: &Variant, output: &'static str, result: &str, answer: &str) -> Variant {
    let mut variant = variant.clone();
    variant.flag(output, true);
    variant.append("OUTPUT", &format!("_{output}"));
    variant.append("RESULT", result);
    variant.append("ANSWER", answer);
    variant
}
