//! The arithmetic of recipes.

/// The most operands that an operation takes.
pub(crate) const MAX_OPERANDS: usize = 5;

macro_rules! operations {
    ($($variant:ident: $name:literal($($operand:ident),*);)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Operation {
            $($variant,)*
        }

        impl Operation {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its function's name, or its sign.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn operands(self) -> &'static [&'static str] {
                match self {
                    $(Self::$variant => &[$(stringify!($operand)),*],)*
                }
            }
        }
    };
}

operations! {
    Add: "+"(a, b);
    Subtract: "-"(a, b);
    Multiply: "*"(a, b);
    Divide: "/"(a, b);
    Negate: "-"(v);
    Abs: "abs"(v);
    Floor: "floor"(v);
    Frac: "frac"(v);
    Sqrt: "sqrt"(v);
    Sin: "sin"(angle);
    Cos: "cos"(angle);
    Min: "min"(a, b);
    Max: "max"(a, b);
    Pow: "pow"(a, b);
    Clamp: "clamp"(v, low, high);
    Saturate: "saturate"(v);
    Lerp: "lerp"(a, b, t);
    Step: "step"(edge, v);
    Smoothstep: "smoothstep"(low, high, v);
    Remap: "remap"(v, low, high, to_low, to_high);
    SmoothMin: "smooth_min"(a, b, width);
    SmoothMax: "smooth_max"(a, b, width);
    Terrace: "terrace"(v, steps, smoothness);
    PingPong: "ping_pong"(v, length);
}

impl Operation {
    /// In the units of [`Plan::cost`](super::Plan::cost).
    pub fn cost(self) -> usize {
        match self {
            Self::Sin | Self::Cos | Self::Pow => 12,
            _ => 1,
        }
    }
}
