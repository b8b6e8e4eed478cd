//! A noise call: its function, and the arguments that it is called with.

use super::body::Warnings;
use super::code::{Code, uint};
use super::folded::Folded;
use super::helpers::Helpers;
use super::layers::Parameters;
use super::noises::{NoiseWriter, Wanted};
use crate::error::Error;
use crate::noise::{Hash, Simple, Voronoi};
use crate::recipe::graph::Id;
use crate::recipe::graph::any_noise::{AnyNoise, Field};
use crate::recipe::graph::call::{Call, SEED_SPREAD};

/// One of the recipe's own seeds, changed by the parameter of that name.
pub(super) fn own_seed(own: u32, parameter: &str) -> String {
    format!("{} + {parameter} * {}", uint(own), uint(SEED_SPREAD))
}

pub(super) struct ShaderCall<'a> {
    call: &'a Call,
    folded: &'a Folded<'a>,
    /// Those of the noise.
    dimensions: usize,
    /// The settings that use an input. The origin is not among them.
    parameters: Vec<&'static str>,
    pub function: String,
    /// How many floats it gives.
    pub channels: usize,
}

impl<'a> ShaderCall<'a> {
    pub fn new(
        call: &'a Call,
        folded: &'a Folded<'a>,
        dimensions: usize,
        has_channels: bool,
        function: String,
    ) -> Self {
        let mut parameters: Vec<_> =
            call.variables.iter().map(|variable| variable.setting).collect();
        parameters.dedup();
        parameters.retain(|&setting| setting != "world_origin");
        let channels =
            if call.is_point { dimensions } else { 1 + dimensions * usize::from(has_channels) };
        Self { call, folded, dimensions, parameters, function, channels }
    }

    pub fn takes_seed(&self) -> bool {
        self.folded.seed.is_none() && !self.call.noise.is_flat()
    }

    /// Adds its function to the helpers. The call is written on that line of the recipe.
    pub fn declare(&self, line: u32, loops: bool, helpers: &mut Helpers) -> Result<(), Error> {
        let (name, dimensions, mut noise) = (&self.function, self.dimensions, self.fixed_noise());
        let wanted = match self.channels {
            _ if self.call.is_point => Wanted::Point,
            1 => Wanted::Value,
            _ => Wanted::Slopes,
        };
        let seed = noise.seed_and_origin().filter(|_| self.takes_seed()).map(|(seed, _)| *seed);
        let parameters = &Parameters { settings: &self.parameters, seed, loops };
        let body = NoiseWriter { helpers, parameters, dimensions, wanted }.body(&noise)?;

        let declared = |&name: &&str| {
            format!(", {name}: {}", if name == "evolution" { "vec3" } else { "float" })
        };
        let declared: String = self
            .parameters
            .iter()
            .map(declared)
            .chain(seed.map(|_| ", seed: uint".into()))
            .collect();
        let result =
            if self.channels == 1 { "float".into() } else { format!("vec{}", self.channels) };
        helpers.text +=
            &format!("// The {} noise of line {line}{}.\n", noise.name(), wanted.description());
        helpers.text += &format!(
            "fn @{name}(position: vec{dimensions}{declared}) -> {result} {{\n{body}\n}}\n\n"
        );
        Ok(())
    }

    /// Whether the origin can be split into whole cells beforehand, in `f64`, as the CPU splits it.
    fn folds_origin(&self) -> bool {
        let decides =
            |setting: &str| ["frequency", "lacunarity", "world_origin"].contains(&setting);
        !self.call.variables.iter().any(|variable| decides(variable.setting))
            && self
                .call
                .origins
                .iter()
                .flatten()
                .all(|&id| self.folded.far(id).is_some_and(f64::is_finite))
    }

    fn fixed_noise(&self) -> AnyNoise {
        let mut noise = self.call.with_mild_variables(self.folded.seed.unwrap_or(0));
        self.call.move_to_origin(&mut noise, |id| self.folded.far(id).unwrap_or(0.0));
        if let Some((_, origin)) = noise.seed_and_origin().filter(|_| !self.folds_origin()) {
            *origin = [0.0; 3];
        }
        noise
    }

    /// A setting's numbers, from the nodes' code or from what is fixed.
    fn setting(
        &self,
        name: &str,
        code: &impl Fn(Id) -> Code,
        warnings: &mut Warnings,
    ) -> Vec<Code> {
        let mut noise = self.call.noise;
        let mut axes: Vec<_> = match noise.field(name) {
            Some(Field::Reals(fixed)) => {
                fixed.iter().map(|&fixed| warnings.number(fixed)).collect()
            }
            Some(Field::Doubles(fixed)) => {
                fixed.iter().map(|&fixed| warnings.number(fixed as f32)).collect()
            }
            _ => Vec::new(),
        };
        for variable in self.call.variables.iter().filter(|variable| variable.setting == name) {
            axes[variable.axis] = code(variable.id);
        }
        axes
    }

    /// The arguments but for the seed, and why a GPU will not match the CPU there.
    pub fn code(
        &self,
        position: Code,
        code: impl Fn(Id) -> Code,
        warnings: &mut Warnings,
    ) -> (Vec<Code>, Option<&'static str>) {
        let mut origins = [Code::number(0.0), Code::number(0.0)];
        if !self.folds_origin() {
            origins[0] = Code::vector_or_number(
                &self.call.origins.map(|id| id.map_or(Code::number(0.0), &code))[..self.dimensions],
            );
            if let Some(own) = self.setting("world_origin", &code, warnings).get(..self.dimensions)
            {
                origins[1] = Code::vector_or_number(own);
            }
        }
        let mut arguments = vec![position.plus(&origins[0]).plus(&origins[1])];
        for name in &self.parameters {
            let axes = self.setting(name, &code, warnings);
            arguments.push(if let [one] = &axes[..] { one.clone() } else { Code::vector(&axes) });
        }

        let warning = match self.call.noise {
            AnyNoise::Simple(Simple { hash: Hash::LegacySine, .. })
            | AnyNoise::Voronoi(Voronoi { hash: Hash::LegacySine, .. }) => Some(
                "legacy_sine is built on the GPU's own sine, and will not match the CPU: use hash: deterministic",
            ),
            _ if origins.iter().any(|origin| origin.constant != Some(0.0)) => Some(
                "with an input in frequency, lacunarity, stretch or world_origin, a shader adds the origin in 32 bits, \
                 and matches the CPU only while that is within about ten cells",
            ),
            _ => None,
        };
        (arguments, warning)
    }
}
