//! The lines that sum a seeded noise's layers. What is fixed comes from the kernels' own plan.

use super::call::own_seed;
use super::code::{Code, list, uint, uvec};
use super::helpers::Variant;
use crate::noise::{Fractal, Lattice, Style};

/// A call's settings that are not fixed, and so are parameters of its function.
pub(super) struct Parameters<'a> {
    pub settings: &'a [&'static str],
    /// The noise's own seed, if a last parameter changes it.
    pub seed: Option<u32>,
}

impl Parameters<'_> {
    pub fn has(&self, setting: &str) -> bool {
        self.settings.contains(&setting)
    }

    /// The parameter, or else the fixed value.
    pub fn or(&self, setting: &str, fixed: f32) -> Code {
        if self.has(setting) { Code::whole(setting) } else { Code::number(fixed) }
    }
}

pub(super) struct Layers<'a> {
    pub fractal: &'a Fractal,
    pub parameters: &'a Parameters<'a>,
    /// These two stand in for their parameters, where there are none.
    pub frequency: f32,
    pub lacunarity: f32,
    pub styling: Option<Styling<'a>>,
    /// Whether each value is a vector that also holds its slopes.
    pub is_sloped: bool,
}

/// What Perlin and Simplex add.
pub(super) struct Styling<'a> {
    pub style: Style,
    pub feedback: f32,
    /// They have been divided by their sizes' sum.
    pub weights: &'a [f32],
}

impl Layers<'_> {
    fn has_leads(&self) -> bool {
        self.fractal.layers.iter().any(|layer| layer.lead != [0; 3])
    }

    fn is_tiled(&self) -> bool {
        self.fractal.layers[0].period[..self.fractal.dimensions].iter().any(|&period| period != 0)
    }

    /// The variant of the helpers that has their kind of period.
    pub fn variant(&self) -> Variant {
        let mut variant = Variant::new(self.fractal.dimensions);
        for (flag, parameter, is_on) in
            [("tiled", "period", self.is_tiled()), ("far", "lead", self.has_leads())]
        {
            variant.flag(flag, is_on);
            if is_on {
                variant.append("TILED", &format!("_{flag}"));
                variant.append(
                    "PERIOD_PARAMETERS",
                    &format!(", {parameter}: uvec{}", self.fractal.dimensions),
                );
                variant.append("PERIOD_ARGUMENTS", &format!(", {parameter}"));
            }
        }
        if self.is_sloped {
            variant.with_slopes();
        }
        variant
    }

    fn varies(&self, setting: &str) -> bool {
        self.parameters.has(setting) && (setting == "frequency" || self.fractal.layers.len() > 1)
    }

    /// A layer's salt, and what is added to its place. The origin's share of each is fixed, whatever the seed.
    fn salt_and_shift(&self, octave: usize) -> (String, Code) {
        let (&Fractal { lattice, dimensions, .. }, layer) =
            (self.fractal, &self.fractal.layers[octave]);
        let numbers = |shift: [f32; 3]| {
            Code::vector_or_number(&shift.map(|shift| Code::number(shift + 0.0))[..dimensions])
        };
        let Some(seed) = self.parameters.seed else {
            return (uvec(&layer.salt[..dimensions]), numbers(layer.shift));
        };
        let unmoved = [0, 1, 2].map(|axis| lattice.salt(seed, octave as u32, axis));
        let moved = [0, 1, 2].map(|axis| layer.salt[axis].wrapping_sub(unmoved[axis]));
        let salt = if lattice == Lattice::Unshifted {
            format!("@salts$D({}, {})", own_seed(seed, "seed"), uint(lattice.stream(octave as u32)))
        } else {
            format!(
                "salts + {}",
                uvec(
                    &[0, 1, 2].map(|axis| unmoved[axis].wrapping_sub(lattice.salt(seed, 0, axis)))
                        [..dimensions]
                )
            )
        };
        let rest = numbers(
            [0, 1, 2]
                .map(|axis| layer.shift[axis] - (lattice.shift(unmoved[axis]) - lattice.shift(0))),
        );
        let shift = if lattice == Lattice::Unshifted {
            rest
        } else {
            Code::whole(format!("@shifts$D({salt})")).plus(&rest)
        };
        (
            if moved == [0; 3] { salt } else { format!("{salt} + {}", uvec(&moved[..dimensions])) },
            shift,
        )
    }

    /// A layer's call of `helper`, which takes `extra` after the usual arguments.
    fn sample(&self, octave: usize, helper: &str, extra: &str) -> Code {
        let (axes, layer, (salt, shift)) =
            (..self.fractal.dimensions, &self.fractal.layers[octave], self.salt_and_shift(octave));
        let has_scale = self.varies("frequency") || self.varies("lacunarity");
        let scale = if has_scale { Code::whole("scale") } else { Code::number(layer.frequency) };
        let mut arguments =
            vec![Code::whole("position").times(&scale).plus(&shift).to_string(), salt];
        if self.is_tiled() {
            arguments.push(if self.varies("lacunarity") {
                "period".into()
            } else {
                uvec(&layer.period[axes])
            });
        }
        arguments.extend(self.has_leads().then(|| uvec(&layer.lead[axes])));
        let sample = Code::whole(format!("{helper}({}{extra})", list(arguments)));
        if self.is_sloped { Code::call("@in_units$D", &[sample, scale]) } else { sample }
    }

    /// What changes from one layer to the next: each variable's declaration, and its step.
    fn variables(&self) -> Vec<[String; 2]> {
        let (mut variables, dimensions) = (Vec::new(), self.fractal.dimensions);
        if self.varies("frequency") || self.varies("lacunarity") {
            let first = self.parameters.or("frequency", self.frequency);
            let factor = self.parameters.or("lacunarity", self.lacunarity);
            variables.push([format!("var scale: float = {first};"), format!("scale *= {factor};")]);
        }
        if self.varies("lacunarity") && self.is_tiled() {
            let first = uvec(&self.fractal.layers[0].period[..dimensions]);
            let next =
                ["x", "y", "z"].map(|axis| format!("@next_period(period.{axis}, lacunarity)"));
            let next = format!("period = uvec{dimensions}({});", list(&next[..dimensions]));
            variables.push([format!("var period: uvec{dimensions} = {first};"), next]);
        }
        if self.varies("gain") {
            variables.push(["var weight: float = 1.0;".into(), "weight *= gain;".into()]);
            if self.styling.is_some() {
                variables.push(["var sizes: float = 1.0;".into(), "sizes += abs(weight);".into()]);
            }
        }
        let feedback = self.styling.as_ref().map_or(0.0, |styling| styling.feedback);
        if self.fractal.layers.len() > 1 && (feedback != 0.0 || self.varies("feedback")) {
            let half = if self.varies("feedback") {
                "0.5 * feedback".into()
            } else {
                Code::number(0.5 * feedback).to_string()
            };
            variables.push(if self.is_sloped {
                let step = format!(
                    "damping = @product$D(damping, @level$D(1.0 - {half}) + layer * ({half}));"
                );
                [
                    "var damping: $SLOPED = @level$D(1.0);\nvar layer: $SLOPED = @level$D(0.0);"
                        .into(),
                    step,
                ]
            } else {
                [
                    "var damping: float = 1.0;\nvar layer: float = 0.0;".into(),
                    format!("damping *= 1.0 - {half} * (1.0 - layer);"),
                ]
            });
        }
        variables
    }

    fn styled(&self, sample: Code) -> Code {
        let (one, size) = if self.is_sloped {
            (Code::whole("@level$D(1.0)"), "@size$D")
        } else {
            (Code::number(1.0), "abs")
        };
        let doubled = Code::number(2.0).times(&Code::call(size, std::slice::from_ref(&sample)));
        match self.styling.as_ref().map(|styling| styling.style) {
            None | Some(Style::Smooth) => sample,
            Some(Style::Ridged) => one.joined("-", &doubled),
            Some(Style::Billow) => doubled.joined("-", &one),
        }
    }

    /// The function's body.
    pub fn sum(&self, helper: &str, extra: &str) -> Vec<String> {
        let (variables, layers) = (self.variables(), &self.fractal.layers);
        let mut lines: Vec<_> =
            variables.iter().map(|[declaration, _]| declaration.clone()).collect();
        let is_damped = lines.last().is_some_and(|line| line.contains("damping"));
        if let Some(seed) =
            self.parameters.seed.filter(|_| self.fractal.lattice != Lattice::Unshifted)
        {
            lines.push(format!(
                "let salts: $UVEC = @salts$D({}, {});",
                own_seed(seed, "seed"),
                uint(self.fractal.lattice.stream(0))
            ));
        }
        for (index, layer) in layers.iter().enumerate() {
            let mut term = self.styled(self.sample(index, helper, extra));
            if layers.len() == 1 {
                lines.push(format!("return {term};"));
                return lines;
            }
            lines.extend(variables.iter().filter(|_| index > 0).map(|[_, step]| step.clone()));
            if is_damped {
                lines.push(format!("layer = {term};"));
                term = if self.is_sloped {
                    Code::whole("@product$D(damping, layer)")
                } else {
                    Code::whole("damping").times(&Code::whole("layer"))
                };
            }
            let fixed =
                self.styling.as_ref().map_or(layer.weight, |styling| styling.weights[index]);
            let term =
                if self.varies("gain") { Code::whole("weight") } else { Code::number(fixed) }
                    .times(&term);
            lines.push(if index == 0 {
                format!("var sum: {} = {term};", if self.is_sloped { "$SLOPED" } else { "float" })
            } else {
                format!("sum += {term};")
            });
        }
        let is_shared_out = self.varies("gain") && self.styling.is_some();
        lines.push(if is_shared_out { "return sum / sizes;" } else { "return sum;" }.into());
        lines
    }
}
