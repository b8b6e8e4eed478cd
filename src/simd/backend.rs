//! Naming a back end, and running a task on it.

use super::Simd;
use super::portable::Portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, avx512::Avx512};
use crate::error::Error;
use std::ffi::CStr;
use std::fmt;

/// An instruction set to compute with. All of them give the same bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum Backend {
    /// The fastest one that this CPU has.
    #[default]
    Auto = 0,
    /// Plain scalar code: the reference, on every CPU.
    Scalar = 1,
    /// Every x86-64 CPU.
    Sse2 = 2,
    /// x86-64 CPUs with AVX2.
    Avx2 = 3,
    /// x86-64 CPUs with AVX-512 F, DQ, BW and VL.
    Avx512 = 4,
    /// Every 64-bit ARM CPU.
    Neon = 5,
    /// The vector code on any other architecture, such as WebAssembly.
    Portable = 6,
}

/// The name under which the `wide` back end goes on this target.
const BASELINE: Backend = if cfg!(target_feature = "sse2") {
    Backend::Sse2
} else if cfg!(target_arch = "aarch64") {
    Backend::Neon
} else {
    Backend::Portable
};

impl Backend {
    /// Every back end but [`Backend::Auto`], whether this CPU has it or not.
    pub const ALL: &[Self] =
        &[Self::Scalar, Self::Sse2, Self::Avx2, Self::Avx512, Self::Neon, Self::Portable];

    /// The back end that [`Backend::Auto`] stands for on this CPU.
    pub fn best() -> Self {
        match Engine::best() {
            Engine::Scalar | Engine::Portable => BASELINE,
            #[cfg(target_arch = "x86_64")]
            Engine::Avx2(_) => Self::Avx2,
            #[cfg(target_arch = "x86_64")]
            Engine::Avx512(_) => Self::Avx512,
        }
    }

    /// Whether this CPU can run it.
    pub fn is_available(self) -> bool {
        Engine::new(self).is_ok()
    }

    /// Its name in lower case, such as `avx2`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        match self {
            Self::Auto => c"auto",
            Self::Scalar => c"scalar",
            Self::Sse2 => c"sse2",
            Self::Avx2 => c"avx2",
            Self::Avx512 => c"avx512",
            Self::Neon => c"neon",
            Self::Portable => c"portable",
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// Work that has a scalar definition and a vector form.
pub(crate) trait Task {
    type Output;
    fn scalar(self) -> Self::Output;
    fn vector<S: Simd>(self, simd: S) -> Self::Output;
}

/// A back end that this CPU is known to have.
#[derive(Clone, Copy)]
pub(crate) enum Engine {
    Scalar,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Engine {
    #[inline]
    pub(crate) fn new(backend: Backend) -> Result<Self, Error> {
        let engine = match backend {
            Backend::Auto => Some(Self::best()),
            Backend::Scalar => Some(Self::Scalar),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => Avx512::detect().map(Self::Avx512),
            other => (other == BASELINE).then_some(Self::Portable),
        };
        engine.ok_or(Error::BackendUnavailable)
    }

    /// As [`Engine::new`], but passes over AVX-512 for a call that one step of AVX2 covers.
    #[inline]
    pub(crate) fn for_call(backend: Backend, small: bool) -> Result<Self, Error> {
        match backend {
            Backend::Auto if small => Ok(Self::best_of_eight_lanes()),
            _ => Self::new(backend),
        }
    }

    #[inline]
    fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = Avx512::detect() {
            return Self::Avx512(simd);
        }
        Self::best_of_eight_lanes()
    }

    #[inline(always)]
    pub(crate) fn best_of_eight_lanes() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = Avx2::detect() {
            return Self::Avx2(simd);
        }
        Self::Portable
    }

    /// The scalar back end counts as the narrowest vector.
    #[inline(always)]
    pub(crate) fn lanes(self) -> usize {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Avx512::LANES,
            _ => Portable::LANES,
        }
    }

    #[inline(always)]
    pub(crate) fn has_short_paths(self) -> bool {
        !matches!(self, Self::Scalar)
            && (Portable::HAS_SHORT_PATHS || !matches!(self, Self::Portable))
    }

    /// For work that has no use for more lanes, and so needs no copy for them.
    #[inline(always)]
    pub(crate) fn run_on_eight_lanes<T: Task>(self, task: T) -> T::Output {
        match self {
            Self::Scalar => task.scalar(),
            Self::Portable => task.vector(Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => task.vector(simd),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => task.vector(Avx2::within(simd)),
        }
    }

    /// Runs plain code, which the compiler may vectorise for this back end.
    #[inline(always)]
    pub(crate) fn compile_for(self, body: impl FnOnce()) {
        match self {
            Self::Scalar | Self::Portable => body(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => simd.enter(body),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => simd.enter(body),
        }
    }

    #[inline]
    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            Self::Scalar => task.scalar(),
            Self::Portable => task.vector(Portable),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(simd) => task.vector(simd),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(simd) => task.vector(simd),
        }
    }
}
