//! A noise call: its function, and the expression that calls it.

use super::code::{Code, list};
use super::helpers::Helpers;
use super::layers::Parameters;
use super::noises::NoiseWriter;
use crate::error::Error;
use crate::noise::{Hash, Simple, Voronoi};
use crate::recipe::Recipe;
use crate::recipe::any_noise::{AnyNoise, Field};
use crate::recipe::call::{Call, World};
use crate::recipe::graph::Id;

pub(super) struct ShaderCall<'a> {
    call: &'a Call,
    recipe: &'a Recipe<'a>,
    /// Those of the shader's position.
    dimensions: usize,
    /// The settings that use an input. The origin is not among them.
    parameters: Vec<&'static str>,
    function: String,
}

impl<'a> ShaderCall<'a> {
    /// Adds its function to the helpers, named after `owner`.
    pub fn new(
        (call, owner): (&'a Call, &str),
        recipe: &'a Recipe<'a>,
        dimensions: usize,
        helpers: &mut Helpers,
    ) -> Result<Self, Error> {
        let mut parameters: Vec<_> =
            call.variables.iter().map(|variable| variable.setting).collect();
        parameters.dedup();
        parameters.retain(|&setting| setting != "world_origin");
        let function = helpers.claim(format!("{owner}_noise").trim_start_matches('_'));
        let this = Self { call, recipe, dimensions, parameters, function };

        let axes = call.axes_in(dimensions).len();
        let mut writer =
            NoiseWriter { helpers, parameters: &Parameters(&this.parameters), dimensions: axes };
        let body = writer.body(&this.fixed_noise())?;
        let declared = |&name: &&str| {
            format!(", {name}: {}", if name == "evolution" { "vec3" } else { "float" })
        };
        let declared: String = this.parameters.iter().map(declared).collect();
        let (name, line) = (&this.function, call.place_of("").line);
        helpers.text += &format!("// The {} noise of line {line}.\n", call.noise.name());
        helpers.text +=
            &format!("fn @{name}(position: vec{axes}{declared}) -> float {{\n{body}\n}}\n\n");
        Ok(this)
    }

    /// Whether the origin can be split into whole cells beforehand, in `f64`, as the CPU splits it.
    fn folds_origin(&self) -> bool {
        let graph = &self.recipe.program.graph;
        let mut axes = self.call.axes_in(self.dimensions).iter().zip(self.call.stretch);
        let decides =
            |setting: &str| ["frequency", "lacunarity", "world_origin"].contains(&setting);
        !self.call.noise.is_flat()
            && !self.call.variables.iter().any(|variable| decides(variable.setting))
            && axes.all(|(&axis, stretch)| {
                self.recipe.world_origin[axis] == 0.0
                    || stretch.is_none_or(|id| graph.constant(id).is_some())
            })
    }

    fn fixed_noise(&self) -> AnyNoise {
        let mut call = Call {
            noise: self.call.with_mild_variables(),
            variables: Vec::new(),
            ..self.call.clone()
        };
        let mut world = self.recipe.world();
        if let Some((_, origin)) = call.noise.seed_and_origin().filter(|_| !self.folds_origin()) {
            (*origin, world) = ([0.0; 3], World { origin: [0.0; 3], ..world });
        }
        call.noise_in(&world, self.dimensions, |id| {
            self.recipe.program.graph.constant(id).unwrap_or(1.0)
        })
    }

    /// A setting's numbers, from the nodes' code or from what is fixed.
    fn setting(
        &self,
        name: &str,
        code: &impl Fn(Id) -> Code,
        number: &mut impl FnMut(f32) -> Code,
    ) -> Vec<Code> {
        let mut noise = self.call.noise;
        let mut axes: Vec<_> = match noise.field(name) {
            Some(Field::Reals(fixed)) => fixed.iter().map(|&fixed| number(fixed)).collect(),
            Some(Field::Doubles(fixed)) => {
                fixed.iter().map(|&fixed| number(fixed as f32)).collect()
            }
            _ => Vec::new(),
        };
        for variable in self.call.variables.iter().filter(|variable| variable.setting == name) {
            axes[variable.axis] = code(variable.id);
        }
        axes
    }

    /// The expression, and why a GPU will not match the CPU there.
    pub fn code(
        &self,
        code: impl Fn(Id) -> Code,
        mut number: impl FnMut(f32) -> Code,
    ) -> (Code, Option<String>) {
        let axes = self.call.axes_in(self.dimensions);
        let per_axis = |ids: [Option<Id>; 3], default| {
            Code::vector_or_number(
                &ids.map(|id| id.map_or(Code::number(default), &code))[..axes.len()],
            )
        };
        let mut position = Code::whole(match (axes, self.dimensions) {
            ([0, 1], 3) => "position.xy",
            ([0, 2], 3) => "position.xz",
            ([0, 2], _) => "vec2(position.x, 0.0)",
            ([0, 1, 2], 2) => "vec3(position, 0.0)",
            _ => "position",
        });
        let mut origins = [Code::number(0.0), Code::number(0.0)];
        if !self.folds_origin() {
            let of_recipe: Vec<_> =
                axes.iter().map(|&axis| number(self.recipe.world_origin[axis] as f32)).collect();
            origins[0] = Code::vector_or_number(&of_recipe);
            if let Some(own) = self.setting("world_origin", &code, &mut number).get(..axes.len()) {
                origins[1] = Code::vector_or_number(own);
            }
        }
        position = position.plus(&origins[0]).times(&per_axis(self.call.stretch, 1.0));
        let mut arguments = vec![position.plus(&per_axis(self.call.offset, 0.0)).plus(&origins[1])];
        for name in &self.parameters {
            let axes = self.setting(name, &code, &mut number);
            arguments.push(if let [one] = &axes[..] { one.clone() } else { Code::vector(&axes) });
        }

        let is_moved = origins.iter().any(|origin| origin.constant != Some(0.0));
        let warning = match self.call.noise {
            AnyNoise::Simple(Simple { hash: Hash::LegacySine, .. })
            | AnyNoise::Voronoi(Voronoi { hash: Hash::LegacySine, .. }) => Some(
                "legacy_sine is built on the GPU's own sine, and will not match the CPU: use hash: deterministic",
            ),
            noise if is_moved && !noise.is_flat() => Some(
                "with an input in frequency, lacunarity, stretch or world_origin, a shader adds the origin in 32 bits, \
                 and matches the CPU only while that is within about ten cells",
            ),
            _ => None,
        };
        let line = self.call.place_of("").line;
        let expression = Code::whole(format!("@{}({})", self.function, list(arguments)));
        (expression, warning.map(|warning| format!("line {line}: {warning}")))
    }
}
