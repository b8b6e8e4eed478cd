//! What the cellular noises share: measuring distances, and keeping the nearest points.
//!
//! A *measure* is a distance before its root is taken: one term for each axis, combined.

use crate::kernel::parts::maths::cube_root;
use crate::noise::{Metric, WorleyOutput};
use crate::simd::{F32, Simd, U32};

/// A [`Metric`] as a type, so that inner loops do not branch on it.
pub(in crate::kernel) trait Measure {
    const METRIC: Metric;

    fn term<S: Simd>(delta: F32<S>) -> F32<S>;
    fn root<S: Simd>(measure: F32<S>) -> F32<S>;

    /// Rounding depends on the order, which is x, z, y: grids add a row's term last.
    #[inline(always)]
    fn combine<S: Simd>(a: F32<S>, b: F32<S>) -> F32<S> {
        if const { matches!(Self::METRIC, Metric::Chebyshev) } { a.max(b) } else { a + b }
    }

    #[inline(always)]
    fn of<S: Simd, const D: usize>(mut ways: [F32<S>; D]) -> F32<S> {
        for way in &mut ways {
            *way = Self::term(*way);
        }
        Self::combine_axes(ways)
    }

    #[inline(always)]
    fn combine_axes<S: Simd, const D: usize>(terms: [F32<S>; D]) -> F32<S> {
        let first = if D == 3 { Self::combine(terms[0], terms[D - 1]) } else { terms[0] };
        Self::combine(first, terms[1])
    }
}

macro_rules! measures {
    ($($name:ident: |$delta:ident| $term:expr, |$measure:ident| $root:expr;)*) => {$(
        pub(in crate::kernel) struct $name;

        impl Measure for $name {
            const METRIC: Metric = Metric::$name;

            #[inline(always)]
            fn term<S: Simd>($delta: F32<S>) -> F32<S> {
                $term
            }

            #[inline(always)]
            fn root<S: Simd>($measure: F32<S>) -> F32<S> {
                $root
            }
        }
    )*};
}

measures! {
    Euclidean: |delta| delta * delta, |measure| measure.sqrt();
    Manhattan: |delta| delta.abs(), |measure| measure;
    Chebyshev: |delta| delta.abs(), |measure| measure;
    Cubic: |delta| delta * delta * delta.abs(), |measure| cube_root(measure);
}

/// Evaluates `$body` with `$M` as the [`Measure`] of a metric.
macro_rules! by_metric {
    ($metric:expr, $M:ident => $body:expr) => {
        $crate::kernel::parts::nearest::by_metric!($metric, $M => $body; Euclidean Manhattan Chebyshev Cubic)
    };
    ($metric:expr, $M:ident => $body:expr; $($name:ident)*) => {
        match $metric {$(
            $crate::noise::Metric::$name => {
                type $M = $crate::kernel::parts::nearest::$name;
                $body
            }
        )*}
    };
}

pub(in crate::kernel) use by_metric;

/// What each lane remembers of the points that it has been shown.
pub(in crate::kernel) trait Tracker<S: Simd>: Copy {
    /// The same, on other lanes.
    type On<V: Simd>: Tracker<V>;
    /// How many of the nearest points the result depends on.
    const RANK: usize;
    const REGISTERS: usize;
    /// Whether it looks at the values that it is shown.
    const KEEPS_VALUE: bool;

    fn new(simd: S) -> Self;
    fn show(&mut self, measure: F32<S>, value: F32<S>);
    /// Shows each lane what lane `others` remembers.
    fn merge(&mut self, others: U32<S>);
    /// A point with a greater measure than this cannot change the result.
    fn bound(&self) -> F32<S>;
    /// `difference` asks for F2 − F1.
    fn result<M: Measure>(&self, difference: bool) -> F32<S>;
}

/// The `K` least measures, in order.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Least<S: Simd, const K: usize>(pub [F32<S>; K]);

impl<S: Simd, const K: usize> Tracker<S> for Least<S, K> {
    type On<V: Simd> = Least<V, K>;
    const RANK: usize = K;
    const REGISTERS: usize = K;
    const KEEPS_VALUE: bool = false;

    #[inline(always)]
    fn new(simd: S) -> Self {
        Self([F32::splat(simd, f32::INFINITY); K])
    }

    #[inline(always)]
    fn show(&mut self, mut measure: F32<S>, _: F32<S>) {
        for held in &mut self.0 {
            (*held, measure) = (held.min(measure), held.max(measure));
        }
    }

    #[inline(always)]
    fn merge(&mut self, others: U32<S>) {
        for measure in self.0 {
            self.show(measure.permute(others), measure);
        }
    }

    #[inline(always)]
    fn bound(&self) -> F32<S> {
        self.0[K - 1]
    }

    #[inline(always)]
    fn result<M: Measure>(&self, difference: bool) -> F32<S> {
        let last = M::root(self.0[K - 1]);
        if const { K == 2 } && difference {
            let gap = last - M::root(self.0[0]);
            // Only the cube root can put two close measures out of order.
            return if M::METRIC == Metric::Cubic { gap.max(gap.constant(0.0)) } else { gap };
        }
        last
    }
}

/// The value of the nearest point. Worley gives a tie to the lowest value. Shader Graph's Voronoi
/// (`FIRST`) compares the rounded roots, and gives a tie to the point shown first.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Winner<S: Simd, const FIRST: bool> {
    least: F32<S>,
    value: F32<S>,
}

impl<S: Simd, const FIRST: bool> Tracker<S> for Winner<S, FIRST> {
    type On<V: Simd> = Winner<V, FIRST>;
    const RANK: usize = 1;
    const REGISTERS: usize = 2;
    const KEEPS_VALUE: bool = true;

    #[inline(always)]
    fn new(simd: S) -> Self {
        let infinity = F32::splat(simd, f32::INFINITY);
        Self { least: infinity, value: infinity }
    }

    #[inline(always)]
    fn show(&mut self, measure: F32<S>, value: F32<S>) {
        let measure = if FIRST { measure.sqrt() } else { measure };
        if !FIRST {
            self.value = measure.equal(self.least).select(self.value.min(value), self.value);
        }
        self.value = measure.less(self.least).select(value, self.value);
        self.least = self.least.min(measure);
    }

    #[inline(always)]
    fn merge(&mut self, others: U32<S>) {
        const { assert!(!FIRST, "lanes have no order") };
        self.show(self.least.permute(others), self.value.permute(others));
    }

    #[inline(always)]
    fn bound(&self) -> F32<S> {
        if FIRST { self.least.constant(f32::INFINITY) } else { self.least }
    }

    #[inline(always)]
    fn result<M: Measure>(&self, _: bool) -> F32<S> {
        self.value
    }
}

/// A search that is written once for every metric and output.
pub(in crate::kernel) trait Search<S: Simd> {
    type Output;
    fn run<M: Measure, T: Tracker<S>>(self) -> Self::Output;
}

pub(in crate::kernel) fn dispatch<S: Simd, J: Search<S>>(
    metric: Metric,
    output: WorleyOutput,
    search: J,
) -> J::Output {
    fn by_output<S: Simd, M: Measure, J: Search<S>>(output: WorleyOutput, search: J) -> J::Output {
        match output {
            // An edge has a search of its own, and never comes here.
            WorleyOutput::F1 | WorleyOutput::Edge => search.run::<M, Least<S, 1>>(),
            WorleyOutput::F2 | WorleyOutput::F2MinusF1 => search.run::<M, Least<S, 2>>(),
            WorleyOutput::F3 => search.run::<M, Least<S, 3>>(),
            WorleyOutput::CellValue => search.run::<M, Winner<S, false>>(),
        }
    }
    by_metric!(metric, M => by_output::<S, M, J>(output, search))
}
