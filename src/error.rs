//! Why a call was refused.

use std::ffi::CStr;
use std::fmt;

/// Declares each error with one text, which is its documentation and its message in Rust and C.
macro_rules! errors {
    ($($name:ident: $message:literal,)*) => {
        /// Why a call was refused. A refused call has written nothing.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Error {
            $(#[doc = $message] $name,)*
        }

        impl Error {
            pub(crate) fn c_message(self) -> &'static CStr {
                match self {
                    $(Self::$name => const { c_string(concat!($message, "\0")) },)*
                }
            }
        }
    };
}

const fn c_string(text: &str) -> &CStr {
    match CStr::from_bytes_with_nul(text.as_bytes()) {
        Ok(string) => string,
        Err(_) => panic!("a message must not hold a NUL"),
    }
}

errors! {
    OutputTooShort: "the output is too short: it needs room for every sample",
    InputLength: "the coordinate arrays must be equally long and hold a whole number of points",
    BadStride: "the stride must be one or more whole floats (4 bytes each), and hold a whole point",
    SizeOverflow: "the sizes multiply to more bytes than this platform can address",
    BadDimensions: "dimensions must be 2 or 3",
    NoThirdDimension: "this noise is 2D: give it no z, and grids of 2 dimensions",
    BadGrid: "a grid's origin and step must be finite, and start + size must not pass 2^31",
    OutsideDomain: "the position lies too far out: times the frequency of any layer, it must be finite and under 2^31 in size",
    BackendUnavailable: "this CPU lacks the back end that was asked for; auto picks one that it has",
    UnsupportedHash: "this noise lacks that hash: Gradient Noise takes Deterministic or LegacyMod, the others Deterministic or LegacySine",
    BadScale: "scale must be finite",
    BadFrequency: "frequency must be finite, in every octave",
    BadOctaves: "octaves must be from 1 to 16",
    BadLacunarity: "lacunarity must be finite, and with a period a whole number from 1",
    BadGain: "gain must be finite, and give no octave a weight over 1e30 in size",
    BadJitter: "jitter must be from 0 to 1",
    BadEvolution: "evolution must be finite, and in a LegacySine texture at most 1e9 in size",
    BadAngleOffset: "angle offset must be finite",
    BadCellDensity: "cell density must be finite",
    BadResolution: "resolution must be from 1 to 65536 along each axis, and give at most 2^30 texels",
    UnequalResolution: "a LegacySine texture needs the same resolution along each axis",
    BadTextureFrequency: "a texture's frequency must be over 0 and at most 65536",
    BadSeed: "a texture's seed must be finite and under 2^32 in size",
    BadFbmIterations: "FBM iterations must be from 0 to 8",
    UnsupportedOutput: "a LegacySine texture has no cell value or edge: ask for F1, F2, F3 or F2 minus F1",
    BadRemapRange: "a fixed remap range must be finite, with its low end below its high end",
    BadContrast: "contrast must be finite",
    TooFewCellsToTile: "LegacySine does not tile with fewer than 3 cells across: raise the frequency, or use the Deterministic hash",
    CellsDoNotDivideResolution: "LegacySine tiles only where the frequency of every layer, rounded up, divides the resolution: change either, or use the Deterministic hash",
    OutOfMemory: "there is too little memory for a float copy of the texture: lower the resolution, or remap over a fixed range",
    BadWorldOrigin: "world_origin must be finite",
    BadEvolutionPeriod: "evolution_period must be finite, and 0 or more",
    EdgeNeedsEuclidean: "the output Edge needs the Euclidean metric: change either",
    BadFeedback: "feedback must be from 0 to 1",
    TooManyInputs: "more inputs are given than the recipe has",
    BadOutputMask: "output_mask has a bit past the recipe's last output",
    TooManyOutputs: "a shader returns up to four outputs: choose them with output_mask",
    NoSlopes: "an output has no slopes: it uses gradient or voronoi, or holds a dx, dy or dz itself; checking the recipe with its gradient says where",
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.c_message().to_string_lossy())
    }
}

impl std::error::Error for Error {}

/// Refuses with `error` unless `condition` holds.
#[inline]
pub(crate) fn require(condition: bool, error: Error) -> Result<(), Error> {
    if condition { Ok(()) } else { Err(error) }
}
