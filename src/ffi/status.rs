//! What a call returns.

use crate::error::Error;
use std::ffi::{CStr, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a call returns. The numbers are fixed, and later releases may add more.
/// isonoise_status_message says what was wrong and what is allowed.
#[derive(Clone, Copy, PartialEq)]
#[repr(i32)]
pub enum IsonoiseStatus {
    Ok = 0,
    NullPointer = 1,
    MisalignedPointer = 2,
    OutputOverlapsInput = 3,
    UninitializedStruct = 4,
    UnknownField = 5,
    UnknownEnumValue = 6,
    InternalError = 7,
    OutputTooShort = 8,
    InputLength = 9,
    BadStride = 10,
    SizeOverflow = 11,
    BadDimensions = 12,
    NoThirdDimension = 13,
    BadGrid = 14,
    OutsideDomain = 15,
    BackendUnavailable = 16,
    UnsupportedHash = 17,
    BadScale = 18,
    BadFrequency = 19,
    BadOctaves = 20,
    BadLacunarity = 21,
    BadGain = 22,
    BadJitter = 23,
    BadEvolution = 24,
    BadAngleOffset = 25,
    BadCellDensity = 26,
    BadResolution = 27,
    UnequalResolution = 28,
    BadTextureFrequency = 29,
    BadSeed = 30,
    BadFbmIterations = 31,
    UnsupportedOutput = 32,
    BadRemapRange = 33,
    BadContrast = 34,
    TooFewCellsToTile = 35,
    CellsDoNotDivideResolution = 36,
    OutOfMemory = 37,
    BadWorldOrigin = 38,
    BadEvolutionPeriod = 39,
    EdgeNeedsEuclidean = 40,
    BadFeedback = 41,
    BadStyle = 42,
    BadQuality = 43,
    BadRecipe = 44,
    TooManyInputs = 45,
    /// Only the bindings return it.
    PositionsNotFloats = 46,
    BadOutputMask = 47,
    NoSlopes = 48,
    TooManyOutputs = 49,
}

pub(super) type Outcome<T = ()> = Result<T, IsonoiseStatus>;

/// Ties each status to its message: its own, or that of the [`Error`] of the same name.
macro_rules! messages {
    ($($own:ident: $message:literal,)* ; $($shared:ident)*) => {
        impl From<Error> for IsonoiseStatus {
            fn from(error: Error) -> Self {
                match error {
                    $(Error::$shared => Self::$shared,)*
                }
            }
        }

        fn message(status: i32) -> &'static CStr {
            $(if status == IsonoiseStatus::$own as i32 { return $message; })*
            $(if status == IsonoiseStatus::$shared as i32 { return Error::$shared.c_message(); })*
            c"this release of isonoise has no such status"
        }
    };
}

messages! {
    Ok: c"no error",
    NullPointer: c"a pointer is null: only options, finish, z and buffers of no length may be",
    MisalignedPointer: c"a pointer is not aligned for its type: floats need 4 bytes",
    OutputOverlapsInput: c"the output overlaps the input: give it a buffer of its own",
    UninitializedStruct: c"a struct's size is not valid: first call its init function, with sizeof the struct",
    UnknownField: c"a struct sets a field that this release of isonoise lacks: update the library, or leave the field 0",
    UnknownEnumValue: c"an enum has an unknown value: use the header's constants, and 0 or 1 for a switch",
    InternalError: c"isonoise failed inside, and the output may be partly written: please report this",
    BadStyle: c"style must be smooth, ridged or billow: use the header's constants",
    BadQuality: c"quality must be fast or high: use the header's constants",
    BadRecipe: c"the text is not a recipe: the call's message gives the line, the column and the cause",
    PositionsNotFloats: c"positions must be 32-bit floats: convert integers and doubles first",
    ;
    OutputTooShort InputLength BadStride SizeOverflow BadDimensions NoThirdDimension BadGrid
    OutsideDomain BackendUnavailable UnsupportedHash BadScale BadFrequency BadOctaves BadLacunarity
    BadGain BadJitter BadEvolution BadAngleOffset BadCellDensity BadResolution UnequalResolution
    BadTextureFrequency BadSeed BadFbmIterations UnsupportedOutput BadRemapRange BadContrast
    TooFewCellsToTile CellsDoNotDivideResolution OutOfMemory BadWorldOrigin BadEvolutionPeriod
    EdgeNeedsEuclidean BadFeedback TooManyInputs BadOutputMask NoSlopes TooManyOutputs
}

impl IsonoiseStatus {
    pub(super) fn message(self) -> &'static CStr {
        message(self as i32)
    }
}

/// Runs an export's body, and keeps a panic from crossing into the caller.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> IsonoiseStatus {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(outcome) => outcome.err().unwrap_or(IsonoiseStatus::Ok),
        Err(_) => IsonoiseStatus::InternalError,
    }
}

/// What a status means, as a static string. Never null, whatever the number.
#[unsafe(no_mangle)]
pub extern "C" fn isonoise_status_message(status: i32) -> *const c_char {
    message(status).as_ptr()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert!(guard(|| panic!("on purpose")) == IsonoiseStatus::InternalError);
    }
}
