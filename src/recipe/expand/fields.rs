//! A recipe with its functions, sums and curves written out, before it is known where anything is sampled.

use crate::recipe::error::{Checked, Place};
use crate::recipe::graph::call::{Axes, Call};
use crate::recipe::graph::formula::{Maker, Term};
use crate::recipe::graph::sorted;
use crate::recipe::graph::{Coordinates, Id, Input, Operands, Operation};
use crate::recipe::limits;
use std::collections::HashMap;

/// A function of the position. Each uses only earlier ones.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Field {
    Constant(u32),
    Input(usize),
    Position(usize),
    Salt(u32, u32),
    Apply(Operation, Operands),
    /// An index into the noises, and which of its channels.
    Noise(usize, usize),
    At(Id, Coordinates),
    Slope(Id, usize),
    /// With the bits of each axis's spacing.
    Coarse(Id, [u32; 3]),
}

pub(super) struct Noise {
    pub call: Call,
    /// `None` follows the dimensions that it is sampled in.
    pub axes: Option<Axes>,
    /// These go by the noise's own axes.
    pub stretch: [Option<Id>; 3],
    pub offset: [Option<Id>; 3],
}

#[derive(Default)]
pub(crate) struct Fields {
    pub(super) fields: Vec<Field>,
    /// These two go by field.
    pub(super) varies: Vec<bool>,
    pub(super) places: Vec<Place>,
    pub(super) noises: Vec<Noise>,
    pub inputs: Vec<Input>,
    /// The names outside any function, in the order written.
    pub names: Vec<(Box<str>, Term)>,
    /// Indices into the names.
    pub outputs: Vec<usize>,
    /// A `pow` of fixed numbers that met a negative base with a whole exponent.
    pub negative_power: Option<Place>,
}

pub(super) struct Builder {
    pub made: Fields,
    /// Where what is now being made is written.
    pub place: Place,
    known: HashMap<Field, Id>,
    known_noises: HashMap<Vec<u64>, usize>,
    operations: usize,
}

impl Builder {
    pub fn new() -> Self {
        let (made, known, known_noises) = Default::default();
        Self { made, place: Place::START, known, known_noises, operations: 0 }
    }

    pub fn add(&mut self, field: Field) -> Id {
        let made = &mut self.made;
        *self.known.entry(field).or_insert_with_key(|field| {
            let (varies, is_operation) = match field {
                Field::Constant(_) | Field::Input(_) | Field::Salt(..) => (false, false),
                Field::Position(_) => (true, false),
                Field::Apply(_, operands) => (operands.iter().any(|&id| made.varies[id]), true),
                Field::Noise(..) | Field::At(..) | Field::Slope(..) | Field::Coarse(..) => {
                    (true, true)
                }
            };
            self.operations += usize::from(is_operation);
            made.varies.push(varies);
            made.places.push(self.place);
            made.fields.push(field.clone());
            made.fields.len() - 1
        })
    }

    /// Its field, if it varies with the position.
    pub fn varying(&self, term: Term) -> Option<Id> {
        if let Term::Node(id) = term { Some(id).filter(|&id| self.made.varies[id]) } else { None }
    }

    pub fn noise(&mut self, mut noise: Noise, channel: usize) -> Id {
        let (settings, variables) = (noise.call.noise.settings(), noise.call.variables.drain(..));
        let place = |setting: &str| settings.iter().filter(|&&other| other < setting).count();
        let variables = sorted(variables, |variable| 4 * place(variable.setting) + variable.axis);
        noise.call.variables.extend(variables);
        let (call, settings) = (&noise.call, noise.call.noise.settings());
        let mut key = call.noise.fingerprint();
        key.extend([u64::from(call.is_point), noise.axes.map_or(u64::MAX, |axes| axes as u64)]);
        key.extend(
            noise.stretch.iter().chain(&noise.offset).map(|id| id.map_or(u64::MAX, |id| id as u64)),
        );
        for variable in &call.variables {
            let setting =
                settings.iter().position(|&name| name == variable.setting).unwrap_or_default();
            key.extend([setting, variable.axis, variable.id].map(|number| number as u64));
        }
        let index = *self.known_noises.entry(key).or_insert(self.made.noises.len());
        if index == self.made.noises.len() {
            noise.call.written = index;
            self.made.noises.push(noise);
        }
        self.add(Field::Noise(index, channel))
    }

    pub fn check_limits(&self) -> Checked {
        if self.made.noises.len() > limits::NOISE_CALLS {
            return Err(self.place.over_limit(limits::NOISE_CALLS, "noise calls"));
        }
        if self.operations > limits::OPERATIONS {
            return Err(self.place.over_limit(limits::OPERATIONS, "operations"));
        }
        Ok(())
    }
}

impl Maker for Builder {
    fn constant(&mut self, value: f32) -> Id {
        self.add(Field::Constant(value.to_bits()))
    }

    fn operation(&mut self, operation: Operation, operands: Operands) -> Id {
        self.add(Field::Apply(operation, operands))
    }
}
