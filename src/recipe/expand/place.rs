//! Putting fields at positions, and taking their slopes.
//!
//! A *frame* is a position: the call's own, or one that `at` or `coarse` makes. Each of its coordinates is a *near*
//! part in `f32` and a *far* one in `f64`, which is what has become of the world origin.
//!
//! A question about a field in a frame may need others answered first. It then waits on a stack and is asked again.

use super::fields::{Field, Fields, Noise};
use super::flat::Flat;
use crate::error::Error;
use crate::noise::WorleyOutput;
use crate::recipe::error::{Checked, Fault};
use crate::recipe::graph::any_noise::AnyNoise;
use crate::recipe::graph::call::Axes;
use crate::recipe::graph::formula::{Maker, Term, written};
use crate::recipe::graph::{Coordinates, Far, Graph, Id, MAX_OPERANDS, Node, Operation, Sampled};
use crate::recipe::limits;
use arrayvec::ArrayVec;
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    Value,
    /// The value as a near and a far part.
    Split,
    Slope(usize),
}

/// With a field and a frame.
type Asked = (Question, Id, usize);

#[derive(Clone, Copy)]
struct Split {
    near: Term,
    far: Option<Id>,
}

impl From<Term> for Split {
    fn from(near: Term) -> Self {
        Self { near, far: None }
    }
}

enum Stop {
    Needs(Asked),
    Fault(Fault),
}

type Answer<T = Term> = Result<T, Stop>;

/// The near and the far part of each coordinate.
type Frame = ArrayVec<(Id, Option<Id>), 3>;

struct Placer<'a> {
    fields: &'a Fields,
    flat: Flat,
    frames: Vec<Frame>,
    known_frames: HashMap<Frame, usize>,
    answers: HashMap<Asked, Split>,
    /// How many times the limits it may make, since much of that may turn out needless.
    room: usize,
}

/// The recipe in 2D or 3D.
pub(in crate::recipe) fn place(fields: &Fields, dimensions: usize) -> Checked<Graph> {
    let mut placer = Placer::new(fields, dimensions, 3);
    for &name in &fields.outputs {
        let value = placer.output(Question::Value, name)?;
        placer.flat.graph.outputs.push([value].into_iter().collect());
    }
    placer.flat.check_limits()?;
    for (name, &(_, term)) in fields.names.iter().enumerate() {
        let placed = if let Term::Node(field) = term {
            placer.answers.get(&(Question::Value, field, 0))
        } else {
            None
        };
        if let Some(&Split { near: Term::Node(id), .. }) = placed {
            placer.flat.graph.names.push((id, name));
        }
    }
    Ok(placer.flat.graph)
}

/// The same with each output's slopes. An output that has none is left empty, and the list says why.
pub(in crate::recipe) fn place_with_slopes(
    fields: &Fields,
    dimensions: usize,
) -> (Graph, Vec<Option<Fault>>) {
    let (mut placer, mut faults) = (Placer::new(fields, dimensions, 16), Vec::new());
    for &name in &fields.outputs {
        let questions = [Question::Value].into_iter().chain((0..dimensions).map(Question::Slope));
        let floats: Checked<ArrayVec<_, 4>> =
            questions.map(|question| placer.output(question, name)).collect();
        placer.flat.graph.outputs.push(floats.clone().unwrap_or_default());
        faults.push(floats.err().map(|fault| fault.with_refusal(Error::NoSlopes)));
    }
    (placer.flat.graph, faults)
}

impl<'a> Placer<'a> {
    fn new(fields: &'a Fields, dimensions: usize, room: usize) -> Self {
        let (frames, known_frames, answers) = Default::default();
        let mut placer =
            Self { fields, flat: Flat::new(dimensions), frames, known_frames, answers, room };
        let mut own = |axis| {
            (placer.flat.add(Node::Position(axis)), Some(placer.flat.add(Node::Origin(axis))))
        };
        let frame = (0..dimensions).map(&mut own).collect();
        // It is never another frame's twin: in 2D, it alone has an origin along z.
        placer.frames.push(frame);
        placer
    }

    fn output(&mut self, question: Question, name: usize) -> Checked<Id> {
        let term = match self.fields.names[name].1 {
            Term::Node(field) => self.settle((question, field, 0))?,
            _ if question != Question::Value => Term::Flat,
            fixed => fixed,
        };
        Ok(self.flat.id(term))
    }

    fn settle(&mut self, wanted: Asked) -> Checked<Term> {
        let mut waiting = vec![wanted];
        while let Some(&asked) = waiting.last() {
            self.flat.place = self.fields.places[asked.1];
            match self.answer(asked) {
                Ok(answer) => {
                    self.answers.insert(asked, answer);
                    waiting.pop();
                }
                Err(Stop::Needs(first)) => waiting.push(first),
                Err(Stop::Fault(fault)) => return Err(fault),
            }
            self.flat.check_growth(self.room)?;
            // Frames can multiply with no operation made, where `at` only swaps axes.
            if self.answers.len() > 3 * self.room * limits::OPERATIONS {
                return Err(self
                    .flat
                    .place
                    .over_limit(limits::OPERATIONS, "operations, once it is written out"));
            }
        }
        Ok(self.answers[&wanted].near)
    }

    fn ask(&self, question: Question, field: Id, frame: usize) -> Answer<Split> {
        let is_uniform = !self.fields.varies[field];
        let asked = match question {
            Question::Slope(axis) if is_uniform || axis >= self.frames[frame].len() => {
                return Ok(Term::Flat.into());
            }
            _ if is_uniform => (Question::Value, field, 0),
            _ => (question, field, frame),
        };
        self.answers.get(&asked).copied().ok_or(Stop::Needs(asked))
    }

    fn value(&self, field: Id, frame: usize) -> Answer {
        Ok(self.ask(Question::Value, field, frame)?.near)
    }

    fn slope(&self, field: Id, frame: usize, axis: usize) -> Answer {
        Ok(self.ask(Question::Slope(axis), field, frame)?.near)
    }

    fn answer(&mut self, (question, field, frame): Asked) -> Answer<Split> {
        match question {
            Question::Value => self.find_value(field, frame).map(Split::from),
            Question::Split => self.find_split(field, frame),
            Question::Slope(axis) => self.find_slope(field, frame, axis).map(Split::from),
        }
    }

    fn coordinate(&mut self, frame: usize, axis: usize) -> Split {
        match self.frames[frame].get(axis) {
            Some(&(near, far)) => Split {
                near: self.flat.graph.constant(near).map_or(Term::Node(near), Term::Fixed),
                far,
            },
            None => Split {
                near: Term::Fixed(0.0),
                far: (frame == 0).then(|| self.flat.add(Node::Origin(axis))),
            },
        }
    }

    fn frame_of(&mut self, frame: Frame) -> usize {
        let index = *self.known_frames.entry(frame.clone()).or_insert(self.frames.len());
        if index == self.frames.len() {
            self.frames.push(frame);
        }
        index
    }

    fn frame_at(&mut self, coordinates: &Coordinates, outer: usize) -> Answer<usize> {
        let splits = coordinates.iter().map(|&field| self.ask(Question::Split, field, outer));
        let splits = splits.collect::<Answer<ArrayVec<_, 3>>>()?;
        let frame = splits.iter().map(|split| (self.flat.id(split.near), split.far)).collect();
        Ok(self.frame_of(frame))
    }

    fn values(&self, operands: &[Id], frame: usize) -> Answer<ArrayVec<Term, MAX_OPERANDS>> {
        operands.iter().map(|&operand| self.value(operand, frame)).collect()
    }

    fn find_value(&mut self, field: Id, frame: usize) -> Answer {
        let fields = self.fields;
        Ok(match &fields.fields[field] {
            &Field::Constant(bits) => Term::Fixed(f32::from_bits(bits)),
            &Field::Input(index) => Term::Node(self.flat.add(Node::Input(index))),
            &Field::Salt(seed, bit) => Term::Node(self.flat.add(Node::Salt(seed, bit))),
            &Field::Position(axis) => {
                let Split { near, far } = self.coordinate(frame, axis);
                self.flat.in_world(near, far)
            }
            Field::Apply(Operation::Remainder, operands) if !fields.varies[operands[1]] => {
                let (Split { near, far }, by) = (
                    self.ask(Question::Split, operands[0], frame)?,
                    self.value(operands[1], frame)?,
                );
                let rest = far.map(|far| self.far_with(Far::Remainder, far, by));
                let left = self.flat.in_world(near, rest);
                self.flat.apply(Operation::Remainder, &[left, by])
            }
            Field::Apply(operation, operands) => {
                self.flat.apply(*operation, &self.values(operands, frame)?)
            }
            &Field::Noise(index, channel) => {
                let site = self.noise(index, frame)?;
                self.channel(site, channel)
            }
            Field::At(value, coordinates) => {
                let inner = self.frame_at(coordinates, frame)?;
                self.value(*value, inner)?
            }
            &Field::Slope(value, axis) => match self.slope(value, frame, axis)? {
                Term::Flat => Term::Fixed(0.0),
                slope => slope,
            },
            &Field::Coarse(value, cell) => {
                Term::Node(self.coarse(field, value, cell.map(f32::from_bits), frame)?)
            }
        })
    }

    fn far_with(&mut self, operation: Far, far: Id, number: Term) -> Id {
        let number = self.flat.id(number);
        self.flat.far(operation, far, number)
    }

    /// The origin goes through sums, and through products with what does not vary.
    fn find_split(&mut self, field: Id, frame: usize) -> Answer<Split> {
        use Operation::{Add, Divide, Multiply, Negate, Subtract};

        let fields = self.fields;
        let (operation, operands) = match &fields.fields[field] {
            &Field::Position(axis) => return Ok(self.coordinate(frame, axis)),
            Field::At(value, coordinates) => {
                let inner = self.frame_at(coordinates, frame)?;
                return self.ask(Question::Split, *value, inner);
            }
            Field::Apply(operation, operands) => (*operation, &operands[..]),
            _ => return self.ask(Question::Value, field, frame),
        };
        let is_linear = match operation {
            Add | Subtract | Negate => true,
            Multiply => !fields.varies[operands[0]] || !fields.varies[operands[1]],
            Divide => !fields.varies[operands[1]],
            _ => false,
        };
        if !is_linear {
            return self.ask(Question::Value, field, frame);
        }
        let (a, b) = (
            self.ask(Question::Split, operands[0], frame)?,
            self.ask(Question::Split, operands[operands.len() - 1], frame)?,
        );
        let far = match (operation, a.far, b.far) {
            (_, None, None) => None,
            (Add, Some(a), Some(b)) => Some(self.flat.far(Far::Add, a, b)),
            (Subtract, Some(a), Some(b)) => Some(self.flat.far(Far::Subtract, a, b)),
            (Add | Subtract, Some(far), _) | (Add, _, Some(far)) => Some(far),
            (Subtract | Negate, _, Some(far)) => {
                Some(self.far_with(Far::Multiply, far, Term::Fixed(-1.0)))
            }
            (Divide, Some(far), _) => Some(self.far_with(Far::Divide, far, b.near)),
            (_, Some(far), _) => Some(self.far_with(Far::Multiply, far, b.near)),
            (_, _, Some(far)) => Some(self.far_with(Far::Multiply, far, a.near)),
        };
        Ok(Split { near: self.flat.apply(operation, &[a.near, b.near][..operands.len()]), far })
    }

    /// The frame's axis for each of the noise's.
    fn axes_of(&self, noise: &Noise, frame: usize) -> &'static [usize] {
        noise
            .axes
            .unwrap_or(if self.frames[frame].len() == 3 { Axes::Xyz } else { Axes::Xy })
            .indices()
    }

    fn noise(&mut self, index: usize, frame: usize) -> Answer<Id> {
        let noise = &self.fields.noises[index];
        let (mut call, mut coordinates) = (noise.call.clone(), Coordinates::new());
        for variable in &mut call.variables {
            variable.id = self.flat.id(self.value(variable.id, frame)?);
        }
        for (own, &axis) in self.axes_of(noise, frame).iter().enumerate() {
            let Split { mut near, mut far } = self.coordinate(frame, axis);
            if call.noise.is_flat() {
                near = self.flat.in_world(near, far.take());
            }
            if let Some(stretch) = noise.stretch[own] {
                let stretch = self.value(stretch, frame)?;
                near = self.flat.apply(Operation::Multiply, &[near, stretch]);
                far = far.map(|far| self.far_with(Far::Multiply, far, stretch));
            }
            if let Some(offset) = noise.offset[own] {
                near = self.flat.apply(Operation::Add, &[near, self.value(offset, frame)?]);
            }
            call.origins[own] = far;
            coordinates.push(self.flat.id(near));
        }
        Ok(self.flat.site((index, coordinates, call.origins), Sampled::Noise(Box::new(call))))
    }

    fn channel(&mut self, site: Id, channel: usize) -> Term {
        let (graph, mut count) = (&self.flat.graph, 0);
        if let Node::Site(index) = graph.nodes[site] {
            let is_point =
                matches!(&graph.sites[index].sampled, Sampled::Noise(call) if call.is_point);
            count = graph.sites[index].coordinates.len() + usize::from(!is_point);
        }
        match channel {
            0 => Term::Node(site),
            // The z of a point in 2D.
            _ if channel >= count => Term::Fixed(0.0),
            _ => Term::Node(self.flat.add(Node::Channel(site, channel))),
        }
    }

    /// The lattice is the world's: the origin's whole cells go to the body, and the rest to the position.
    fn coarse(&mut self, field: Id, value: Id, cell: [f32; 3], frame: usize) -> Answer<Id> {
        let (mut lattice, mut coordinates, mut origins) =
            (Frame::new(), Coordinates::new(), [None; 3]);
        for axis in 0..self.frames[frame].len() {
            let (Split { near, far }, size) =
                (self.coordinate(frame, axis), Term::Fixed(cell[axis]));
            let rest = far.map(|far| self.far_with(Far::Remainder, far, size));
            origins[axis] =
                far.zip(rest).map(|(far, rest)| self.flat.far(Far::Subtract, far, rest));
            lattice.push((self.flat.add(Node::Position(axis)), origins[axis]));
            let position = self.flat.in_world(near, rest);
            let cells = self.flat.apply(Operation::Divide, &[position, size]);
            coordinates.push(self.flat.id(cells));
        }
        let inner = self.frame_of(lattice);
        let body = self.flat.id(self.value(value, inner)?);
        Ok(self.flat.site((field, coordinates, origins), Sampled::Coarse { body, cell }))
    }

    fn find_slope(&mut self, field: Id, frame: usize, axis: usize) -> Answer {
        let fields = self.fields;
        // Each is a slope along some other coordinate, and that coordinate's own.
        let mut chain = ArrayVec::<[Term; 2], 3>::new();
        match &fields.fields[field] {
            Field::Constant(_) | Field::Input(_) | Field::Salt(..) => (),
            &Field::Position(own) => {
                return Ok(if own == axis { Term::Fixed(1.0) } else { Term::Flat });
            }
            Field::Apply(operation, _) if operation.is_flat() => (),
            Field::Apply(operation, operands) => {
                return self.slope_of_operation(*operation, operands, frame, axis);
            }
            &Field::Noise(index, _) => return self.slope_of_noise(index, frame, axis),
            Field::At(value, coordinates) => {
                let inner = self.frame_at(coordinates, frame)?;
                for (own, &coordinate) in coordinates.iter().enumerate() {
                    let rate = self.slope(coordinate, frame, axis)?;
                    chain.push([
                        if rate == Term::Flat { rate } else { self.slope(*value, inner, own)? },
                        rate,
                    ]);
                }
            }
            Field::Slope(..) => {
                return Err(Stop::Fault(self.flat.place.error(
                    "a slope of a slope cannot be taken: this dx, dy or dz is inside another",
                )));
            }
            &Field::Coarse(value, cell) => {
                let site = self.coarse(field, value, cell.map(f32::from_bits), frame)?;
                let in_cells = self.channel(site, 1 + axis);
                return Ok(self.flat.apply(
                    Operation::Divide,
                    &[in_cells, Term::Fixed(f32::from_bits(cell[axis]))],
                ));
            }
        }
        Ok(self.chained(&chain))
    }

    fn chained(&mut self, chain: &[[Term; 2]]) -> Term {
        written(&mut self.flat, |flat| {
            chain.iter().fold(flat, |sum, &[slope, rate]| sum + flat.of(slope) * flat.of(rate)).term
        })
    }

    fn slope_of_operation(
        &mut self,
        operation: Operation,
        operands: &[Id],
        frame: usize,
        axis: usize,
    ) -> Answer {
        let (mut values, mut slopes) = ([Term::Flat; MAX_OPERANDS], [Term::Flat; MAX_OPERANDS]);
        for index in usize::from(operation == Operation::If)..operands.len() {
            slopes[index] = self.slope(operands[index], frame, axis)?;
        }
        if slopes == [Term::Flat; MAX_OPERANDS] {
            return Ok(Term::Flat);
        }
        values[..operands.len()].copy_from_slice(&self.values(operands, frame)?);
        Ok(written(&mut self.flat, |any| {
            operation.slope(values.map(|term| any.of(term)), slopes.map(|term| any.of(term))).term
        }))
    }

    fn slope_of_noise(&mut self, index: usize, frame: usize, axis: usize) -> Answer {
        let noise = &self.fields.noises[index];
        if !noise.call.noise.has_slopes() {
            let cause = format!(
                "{} has no slope: only perlin, simplex, value, simple and worley have",
                noise.call.noise.name()
            );
            return Err(Stop::Fault(self.flat.place.error(cause)));
        }
        if noise.call.is_point
            || matches!(noise.call.noise, AnyNoise::Worley(worley) if worley.output == WorleyOutput::CellValue)
        {
            return Ok(Term::Flat);
        }
        let (site, mut chain) = (self.noise(index, frame)?, ArrayVec::<_, 3>::new());
        for (own, &along) in self.axes_of(noise, frame).iter().enumerate() {
            let stretch = noise.stretch[own]
                .map_or(Ok(Term::Fixed(1.0)), |stretch| self.value(stretch, frame))?;
            let warp = noise.offset[own]
                .map_or(Ok(Term::Flat), |offset| self.slope(offset, frame, axis))?;
            let rate = written(&mut self.flat, |flat| {
                (if along == axis { flat.of(stretch) } else { flat } + flat.of(warp)).term
            });
            chain.push([self.channel(site, 1 + own), rate]);
        }
        Ok(self.chained(&chain))
    }
}
