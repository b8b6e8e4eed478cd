//! One operation over a strip of samples.

use super::lanes::{MOST_FACTORS, Use, pow, product, sine, with_formula};
use super::tail::Tail;
use crate::recipe::graph::{MAX_OPERANDS, Operation};
use crate::simd::{Engine, F32, Simd, Source, Task, along, along_rows};

/// It lies within a machine's memory, and its last vector spills past the strip's end.
pub(super) struct Pass {
    pub operation: Operation,
    pub from: [Source; MAX_OPERANDS],
    pub to: usize,
    pub size: [usize; 3],
    /// The floats between the rows and the slices of the first two operands, unless the strip is one long row in all.
    pub pitches: Option<[[usize; 2]; 2]>,
    pub tail: Tail,
}

impl Pass {
    #[inline]
    pub fn over(size: [usize; 3]) -> Self {
        Self {
            operation: Operation::Copy,
            from: Default::default(),
            to: 0,
            size,
            pitches: None,
            tail: Tail::NONE,
        }
    }
}

#[inline(always)]
pub(super) fn apply(engine: Engine, pass: &Pass, memory: &mut [f32]) {
    engine.run(Apply(pass, memory));
}

struct Apply<'a>(&'a Pass, &'a mut [f32]);

impl Task for Apply<'_> {
    type Output = ();

    #[inline(never)]
    fn scalar(self) {
        let Self(
            &Pass { operation, from, to, size: [width, height, depth], pitches, tail },
            memory,
        ) = self;
        debug_assert!(tail.is_none());
        for sample in 0..width * height * depth {
            let (x, y, z) = (sample % width, sample / width % height, sample / width / height);
            let place = |at: usize| {
                let [row, slice] = pitches.map_or(
                    if from[at].is_level { [0; 2] } else { [width, width * height] },
                    |pitches| pitches[at],
                );
                from[at].start + if from[at].is_level { 0 } else { x } + y * row + z * slice
            };
            memory[to + sample] = operation.value_of(|at| memory[place(at)]);
        }
    }

    #[inline(always)]
    fn vector<S: Simd>(self, simd: S) {
        match self.0.pitches {
            Some(pitches) => on_rows(simd, self.0, pitches, self.1),
            None => on_lanes(simd, self.0, self.1),
        }
    }
}

#[inline(never)]
fn on_rows<S: Simd>(simd: S, pass: &Pass, pitches: [[usize; 2]; 2], memory: &mut [f32]) {
    let Pass { operation, from, to, size, tail, .. } = *pass;
    let from = each!(at in 0..2 => {
        let at = if operation == Operation::Copy { 0 } else { at };
        (from[at], pitches[at])
    });
    macro_rules! each_vector {
        ($($variant:pat => |$a:ident, $b:pat_param| $result:expr,)*) => {
            match operation {
                $($variant => simd.enter(#[inline(always)] move || along_rows(simd, memory, from, (to, size), #[inline(always)] |[$a, $b]| {
                    if tail.is_none() { $result } else { tail.applied($result) }
                })),)*
            }
        };
    }
    each_vector! {
        Operation::Add => |a, b| a + b,
        Operation::Subtract => |a, b| a - b,
        Operation::Multiply => |a, b| a * b,
        Operation::Divide => |a, b| a / b,
        _ => |v, _| v,
    }
}

#[inline(never)]
fn on_lanes<S: Simd>(simd: S, pass: &Pass, memory: &mut [f32]) {
    let shift = if pass.operation == Operation::Cos { 0.5 } else { 0.0 };
    match pass.operation {
        // Each step of these polynomials waits for the one before.
        Operation::Pow => {
            let Source { start, is_level } = pass.from[1];
            let factors =
                (1..=MOST_FACTORS).find(|&count| is_level && memory[start] == count as f32);
            Along { simd: simd.deepest(), pass, memory }.of(
                #[inline(always)]
                move |[a, b]| {
                    if let Some(factors) = factors
                        && let Some(power) = product(a, factors)
                    {
                        return power;
                    }
                    pow(a, b)
                },
            )
        }
        Operation::Sin | Operation::Cos => Along { simd: simd.deepest(), pass, memory }.of(
            #[inline(always)]
            move |[angle]| sine(angle, shift),
        ),
        operation => with_formula(operation, Along { simd: simd.interleaved(), pass, memory }),
    }
}

struct Along<'a, S> {
    simd: S,
    pass: &'a Pass,
    memory: &'a mut [f32],
}

impl<S: Simd> Use<S> for Along<'_, S> {
    type Output = ();

    #[inline(always)]
    fn of<const N: usize>(self, formula: impl Fn([F32<S>; N]) -> F32<S>) {
        let Self { simd, pass, memory } = self;
        simd.enter(
            #[inline(always)]
            move || {
                let (from, tail, [width, height, depth]) =
                    (each!(at in 0..N => pass.from[at]), pass.tail, pass.size);
                along(
                    simd,
                    memory,
                    from,
                    [pass.to, width * height * depth],
                    #[inline(always)]
                    |operands| {
                        let result = formula(operands);
                        if tail.is_none() { result } else { tail.applied(result) }
                    },
                );
            },
        );
    }
}
