//! The words that flags take.

use crate::bands::canvas::Samples;
use crate::bands::normals::Green;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use isonoise::{Backend, Hash, Metric, Quality, ReturnType, Style, VoronoiOutput, WorleyOutput};
use std::ffi::OsStr;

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
    ("edge", WorleyOutput::Edge),
];
pub const VORONOI_OUTPUTS: Names<VoronoiOutput> =
    &[("distance", VoronoiOutput::Distance), ("cells", VoronoiOutput::Cells)];
pub const STYLES: Names<Style> =
    &[("smooth", Style::Smooth), ("ridged", Style::Ridged), ("billow", Style::Billow)];
pub const QUALITIES: Names<Quality> = &[("fast", Quality::Fast), ("high", Quality::High)];
pub const SAMPLES: Names<Samples> = &[("centres", Samples::Centres), ("corners", Samples::Corners)];
pub const GREENS: Names<Green> = &[("up", Green::Up), ("down", Green::Down)];
pub const BITS: Names<u8> = &[("8", 8), ("16", 16)];

/// Other spellings, as `plain` leaves them.
const ALIASES: Names<&str> = &[("f2f1", "f2minusf1"), ("centers", "centres")];

/// A name without its case and separators.
fn plain(name: &str) -> String {
    let separator = |letter: &char| letter.is_whitespace() || "-_.−–".contains(*letter);
    let plain = name.chars().filter(|letter| !separator(letter)).collect::<String>().to_lowercase();
    ALIASES.iter().find(|(alias, _)| *alias == plain).map_or(plain, |(_, name)| name.to_string())
}

#[derive(Clone)]
pub struct OneOf<T>(Vec<(&'static str, T)>);

pub fn one_of<T: Copy>(names: &[(&'static str, T)]) -> OneOf<T> {
    OneOf(names.to_vec())
}

impl<T: Copy> OneOf<T> {
    fn find(&self, given: &str) -> Option<T> {
        // In a number, a sign or a point is no separator.
        let word = given.contains(char::is_alphabetic);
        let same = |name: &str| name == given || word && plain(name) == plain(given);
        self.0.iter().find(|(name, _)| same(name)).map(|&(_, value)| value)
    }
}

impl<T: Copy + Send + Sync + 'static> TypedValueParser for OneOf<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        flag: Option<&clap::Arg>,
        given: &OsStr,
    ) -> Result<T, clap::Error> {
        let text = given.to_string_lossy();
        // As code writes it: `Hash.LegacySine`, `Hash::LegacySine`.
        let member =
            text.rsplit_once(['.', ':']).filter(|(owner, _)| owner.contains(char::is_alphabetic));
        self.find(&text).or_else(|| self.find(member?.1)).ok_or_else(|| {
            let strict = PossibleValuesParser::new(self.0.iter().map(|&(name, _)| name));
            let refusal = strict.parse_ref(command, flag, given).err();
            refusal.unwrap_or(clap::Error::new(clap::error::ErrorKind::InvalidValue))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|&(name, _)| PossibleValue::new(name))))
    }
}

pub fn backend() -> OneOf<Backend> {
    let all = [Backend::Auto].iter().chain(Backend::ALL);
    one_of(&all.map(|&backend| (backend.name(), backend)).collect::<Vec<_>>())
}

/// The flag that the library's refusal is about.
pub fn blame(error: isonoise::Error) -> anyhow::Error {
    use isonoise::Error::*;
    let flag = match error {
        BadResolution | UnequalResolution | OutOfMemory | SizeOverflow => "--resolution",
        BadFrequency | BadTextureFrequency => "--frequency",
        BadJitter => "--jitter",
        BadScale => "--scale",
        BadOctaves => "--octaves",
        BadLacunarity => "--lacunarity",
        BadGain => "--gain",
        BadEvolution => "--evolution",
        BadEvolutionPeriod => "--evolution-period",
        BadFeedback => "--feedback",
        BadWorldOrigin => "--origin",
        BadAngleOffset => "--angle-offset",
        BadCellDensity => "--cell-density",
        BadSeed => "--seed",
        BadFbmIterations => "--fbm",
        UnsupportedOutput | EdgeNeedsEuclidean => "--result",
        BadRemapRange => "--remap-range",
        BadContrast => "--contrast",
        BackendUnavailable => "--backend",
        _ => return error.into(),
    };
    anyhow::Error::new(error).context(flag)
}
