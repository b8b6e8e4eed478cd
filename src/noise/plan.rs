//! What the kernels and the reference are given.

use crate::constants::DOMAIN_LIMIT;

/// A noise whose parameters have been checked, for positions of one dimension.
pub(crate) trait Plan: Sync {
    /// The size of the frequency of its finest layer, which sets the domain.
    fn top_frequency(&self) -> f32;
    /// A point's time in rough tenths of a nanosecond, to judge whether threads would help.
    fn cost(&self) -> usize;
    /// How many floats it writes for each sample.
    fn channels(&self) -> usize {
        1
    }

    /// Whether a 2D or 3D position is inside the domain.
    #[inline(always)]
    fn contains(&self, position: &[f32]) -> bool {
        let inside = |axis: f32| (axis * self.top_frequency()).abs() < DOMAIN_LIMIT;
        inside(position[0]) && inside(position[1]) && position.get(2).is_none_or(|&z| inside(z))
    }
}

/// The plan of a noise that is to write its gradient after each value.
pub(crate) struct WithGradient<'a, P> {
    pub plan: &'a P,
    pub dimensions: usize,
}

impl<P: Plan> Plan for WithGradient<'_, P> {
    #[inline(always)]
    fn top_frequency(&self) -> f32 {
        self.plan.top_frequency()
    }

    fn cost(&self) -> usize {
        2 * self.plan.cost()
    }

    fn channels(&self) -> usize {
        1 + self.dimensions
    }
}

/// A noise's commonest kind of settings, for which one point gets a faster copy of its code.
pub(crate) trait Usual: Sized {
    fn is_usual(&self) -> bool;
    /// The same settings, if they are usual, with constants for those that make them so.
    fn as_usual(&self) -> Self;
    /// The same again for a narrower kind among them, if it has one and they are of it.
    fn as_simplest(&self) -> Option<Self>;
}

/// Says which fields have which values in a noise's usual settings, and which more in its simplest.
macro_rules! usual {
    ($noise:ident { $($field:ident: $value:expr),* } $(, simplest $last:ident: $least:expr)?) => {
        impl super::Usual for $noise {
            #[inline(always)]
            fn is_usual(&self) -> bool {
                $(self.$field == $value)&&*
            }

            #[inline(always)]
            fn as_usual(&self) -> Self {
                Self { $($field: $value,)* ..*self }
            }

            #[inline(always)]
            fn as_simplest(&self) -> Option<Self> {
                $(if self.$last == $least {
                    return Some(Self { $last: $least, ..*self });
                })?
                None
            }
        }
    };
}

pub(super) use usual;
