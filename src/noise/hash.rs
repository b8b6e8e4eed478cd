/// A Shader Graph node's Hash Type.
///
/// Graphs made in Unity 2021.3 or earlier, and graphs upgraded from them, use the legacy hashes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Hash {
    /// An integer hash, on which GPUs agree.
    #[default]
    Deterministic = 0,
    /// The older hash of Simple Noise, Voronoi and the Worley texture. GPUs disagree on it.
    LegacySine = 1,
    /// The older hash of Gradient Noise.
    LegacyMod = 2,
}
