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
    /// Whether the layers are summed in a loop, and not written out.
    pub loops: bool,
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

/// What differs from one layer to the next.
struct Layer {
    scale: Code,
    shift: Code,
    salt: Code,
    period: Code,
    lead: Code,
    weight: Code,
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

    fn layer(&self, octave: usize) -> Layer {
        let (axes, layer, (salt, shift)) =
            (..self.fractal.dimensions, &self.fractal.layers[octave], self.salt_and_shift(octave));
        let or_variable = |name, varies, fixed| if varies { Code::whole(name) } else { fixed };
        let has_scale = self.varies("frequency") || self.varies("lacunarity");
        let weight = self.styling.as_ref().map_or(layer.weight, |styling| styling.weights[octave]);
        let period = Code::whole(uvec(&layer.period[axes]));
        Layer {
            scale: or_variable("scale", has_scale, Code::number(layer.frequency)),
            shift,
            salt: Code::whole(salt),
            period: or_variable("period", self.varies("lacunarity"), period),
            lead: Code::whole(uvec(&layer.lead[axes])),
            weight: or_variable("weight", self.varies("gain"), Code::number(weight)),
        }
    }

    /// The layer that a loop has come to. Adds the tables that it reads to `lines`.
    fn layer_of_loop(&self, lines: &mut Vec<String>) -> Layer {
        let layers = Vec::from_iter((0..self.fractal.layers.len()).map(|index| self.layer(index)));
        let mut table = |name: &str, kind: &str, part: &dyn Fn(&Layer) -> Code| {
            let all = Vec::from_iter(layers.iter().map(|layer| part(layer).to_string()));
            if all.iter().all(|code| *code == all[0]) {
                return part(&layers[0]);
            }
            lines.push(format!("let {name}: [{kind}; {}] = [{}];", all.len(), list(&all)));
            Code::whole(format!("{name}[octave]"))
        };
        let shift = |layer: &Layer| match layer.shift.constant {
            Some(_) => Code::vector(&vec![layer.shift.clone(); self.fractal.dimensions]),
            None => layer.shift.clone(),
        };
        Layer {
            scale: table("scales", "float", &|layer| layer.scale.clone()),
            shift: table("shifts", "$VEC", &shift),
            salt: table("streams", "$UVEC", &|layer| layer.salt.clone()),
            period: table("periods", "$UVEC", &|layer| layer.period.clone()),
            lead: table("leads", "$UVEC", &|layer| layer.lead.clone()),
            weight: table("weights", "float", &|layer| layer.weight.clone()),
        }
    }

    /// A layer's call of `helper`, which takes `extra` after the usual arguments.
    fn sample(&self, layer: &Layer, helper: &str, extra: &str) -> Code {
        let place = Code::whole("position").times(&layer.scale).plus(&layer.shift);
        let mut arguments = vec![&place, &layer.salt];
        arguments.extend(self.is_tiled().then_some(&layer.period));
        arguments.extend(self.has_leads().then_some(&layer.lead));
        let sample = Code::whole(format!("{helper}({}{extra})", list(arguments)));
        if self.is_sloped {
            Code::call("@in_units$D", &[sample, layer.scale.clone()])
        } else {
            sample
        }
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
        if layers.len() == 1 {
            let only = self.styled(self.sample(&self.layer(0), helper, extra));
            lines.push(format!("return {only};"));
            return lines;
        }
        let steps = || variables.iter().map(|[_, step]| step.clone());
        let add = |lines: &mut Vec<String>, start: &str, layer: Layer| {
            let mut term = self.styled(self.sample(&layer, helper, extra));
            if is_damped {
                lines.push(format!("layer = {term};"));
                term = if self.is_sloped {
                    Code::whole("@product$D(damping, layer)")
                } else {
                    Code::whole("damping").times(&Code::whole("layer"))
                };
            }
            lines.push(format!("{start} {};", layer.weight.times(&term)));
        };
        let (declared, zero) = match self.is_sloped {
            true => ("var sum: $SLOPED =", "@level$D(0.0)"),
            false => ("var sum: float =", "0.0"),
        };
        if self.parameters.loops {
            let layer = self.layer_of_loop(&mut lines);
            lines.push(format!("{declared} {zero};\nfor octave in 0..={} {{", layers.len() - 1));
            lines.extend(steps().map(|step| format!("if (octave > 0) {{\n{step}\n}}")));
            add(&mut lines, "sum +=", layer);
            lines.push("}".into());
        } else {
            add(&mut lines, declared, self.layer(0));
            for octave in 1..layers.len() {
                lines.extend(steps());
                add(&mut lines, "sum +=", self.layer(octave));
            }
        }
        let is_shared_out = self.varies("gain") && self.styling.is_some();
        lines.push(if is_shared_out { "return sum / sizes;" } else { "return sum;" }.into());
        lines
    }
}
