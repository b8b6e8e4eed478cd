//! The words and number lists that flags take.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use isonoise::{Backend, Hash, Metric, ReturnType, VoronoiOutput, WorleyOutput};

type Names<T> = &'static [(&'static str, T)];

pub const SINE_HASHES: Names<Hash> =
    &[("deterministic", Hash::Deterministic), ("legacy-sine", Hash::LegacySine)];
pub const MOD_HASHES: Names<Hash> =
    &[("deterministic", Hash::Deterministic), ("legacy-mod", Hash::LegacyMod)];
pub const RETURN_TYPES: Names<ReturnType> = &[
    ("cell", ReturnType::Cell),
    ("irregular-cell", ReturnType::IrregularCell),
    ("rock", ReturnType::Rock),
    ("irregular-rock", ReturnType::IrregularRock),
];
pub const METRICS: Names<Metric> = &[
    ("euclidean", Metric::Euclidean),
    ("manhattan", Metric::Manhattan),
    ("chebyshev", Metric::Chebyshev),
    ("cubic", Metric::Cubic),
];
pub const WORLEY_OUTPUTS: Names<WorleyOutput> = &[
    ("f1", WorleyOutput::F1),
    ("f2", WorleyOutput::F2),
    ("f3", WorleyOutput::F3),
    ("f2-minus-f1", WorleyOutput::F2MinusF1),
    ("cell-value", WorleyOutput::CellValue),
];
pub const VORONOI_OUTPUTS: Names<VoronoiOutput> =
    &[("distance", VoronoiOutput::Distance), ("cells", VoronoiOutput::Cells)];
pub const BITS: Names<u8> = &[("8", 8), ("16", 16)];

pub fn one_of<T: Copy + Send + Sync + 'static>(
    names: &[(&'static str, T)],
) -> impl TypedValueParser<Value = T> + use<T> {
    let names = names.to_vec();
    PossibleValuesParser::new(names.iter().map(|&(name, _)| name)).try_map(move |given: String| {
        names.iter().find(|(name, _)| *name == given).map(|&(_, value)| value).ok_or("unknown name")
    })
}

pub fn backend() -> impl TypedValueParser<Value = Backend> {
    let all = [Backend::Auto].iter().chain(Backend::ALL);
    one_of(&all.map(|&backend| (backend.name(), backend)).collect::<Vec<_>>())
}

pub fn numbers<const N: usize>(text: &str) -> Result<[f32; N], String> {
    let finite = |part: &str| part.trim().parse().ok().filter(|number: &f32| number.is_finite());
    let numbers: Option<Vec<f32>> = text.split(',').map(finite).collect();
    let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or(format!("give {N} finite numbers with commas between them"))
}

/// One, two or three sides.
#[derive(Clone)]
pub struct Sides(pub Vec<u32>);

pub fn sides(text: &str) -> Result<Sides, &'static str> {
    let sides: Result<Vec<u32>, _> =
        text.split(['x', 'X', '×']).map(|side| side.trim().parse()).collect();
    let sides = sides.ok().filter(|sides| sides.len() <= 3);
    sides.map(Sides).ok_or("give N, WxH or WxHxD, in whole numbers from 1 to 65536")
}

/// The flag that the library's refusal is about.
pub fn blame(error: isonoise::Error) -> anyhow::Error {
    use isonoise::Error::*;
    let flag = match error {
        BadResolution | UnequalResolution | OutOfMemory | SizeOverflow => "--resolution",
        BadFrequency | BadTextureFrequency => "--frequency",
        BadScale => "--scale",
        BadOctaves => "--octaves",
        BadLacunarity => "--lacunarity",
        BadGain => "--gain",
        BadEvolution => "--evolution",
        BadAngleOffset => "--angle-offset",
        BadCellDensity => "--cell-density",
        BadSeed => "--seed",
        BadFbmIterations => "--fbm",
        UnsupportedOutput => "--result",
        BadRemapRange => "--remap-range",
        BadContrast => "--contrast",
        BackendUnavailable => "--backend",
        _ => return error.into(),
    };
    anyhow::Error::new(error).context(flag)
}
