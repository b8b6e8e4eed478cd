//! Compiling a recipe, and asking what it has.

use crate::constants::OUTSIDE_DOMAIN;
use crate::ffi::memory;
use crate::ffi::status::{IsonoiseStatus, Outcome, guard};
use crate::recipe::{Program, RecipeError};
use std::ffi::{CString, c_char};
use std::ptr;
use std::sync::LazyLock;

/// A recipe's text, checked and compiled. It never changes, so any number of threads may use it.
pub struct IsonoiseProgram {
    pub(super) program: Program,
    inputs: Vec<CString>,
    outputs: Vec<CString>,
}

pub(super) fn c_string(text: &str) -> CString {
    CString::new(text).unwrap_or_default()
}

/// `None` for a pointer that cannot be one of ours.
pub(super) unsafe fn object<'a, T>(pointer: *const T) -> Option<&'a T> {
    memory::span(pointer, 1).ok().map(|_| &*pointer)
}

/// Runs a call that has a message buffer, which gets its error or else what its status means.
pub(super) unsafe fn with_message(
    message: *mut c_char,
    size: usize,
    body: impl FnOnce() -> Outcome<Result<(), RecipeError>>,
) -> IsonoiseStatus {
    guard(|| {
        let size = if message.is_null() { 0 } else { size };
        memory::span(message, size)?;
        let (text, outcome) = match body() {
            Ok(Ok(())) => (String::new(), Ok(())),
            Ok(Err(error)) => (error.to_string(), Err(error.status())),
            Err(status) => (status.message().to_string_lossy().into_owned(), Err(status)),
        };
        if let Some(room) = size.checked_sub(1) {
            let length = text.floor_char_boundary(room);
            message.copy_from_nonoverlapping(text.as_ptr().cast(), length);
            message.add(length).write(0);
        }
        outcome
    })
}

impl RecipeError {
    fn status(&self) -> IsonoiseStatus {
        self.refusal().map_or(IsonoiseStatus::BadRecipe, IsonoiseStatus::from)
    }
}

/// Compiles length bytes of UTF-8, or of UTF-16 that starts with its mark. They need no NUL, and are copied. Sets
/// program, to null on failure. Bad text gives ISONOISE_STATUS_BAD_RECIPE, and the message
/// "line L, column C: the cause". The message is cut to fit, and always ends in a NUL; 512 bytes hold
/// any. It may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_new(
    text: *const c_char,
    length: usize,
    program: *mut *mut IsonoiseProgram,
    message: *mut c_char,
    message_size: usize,
) -> IsonoiseStatus {
    with_message(message, message_size, || {
        memory::span(program, 1)?;
        let compiled = memory::input(text.cast::<u8>(), length, &(0..0)).map(Program::new);
        program.write(ptr::null_mut());
        Ok(compiled?.map(|compiled| {
            let inputs = compiled.inputs().iter().map(|input| c_string(&input.name)).collect();
            let outputs = compiled.outputs().iter().map(|name| c_string(name)).collect();
            program.write(Box::into_raw(Box::new(IsonoiseProgram {
                program: compiled,
                inputs,
                outputs,
            })));
        }))
    })
}

/// Frees a program, which no call may still be using, and the names that it gave. Null is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_free(program: *mut IsonoiseProgram) {
    if object(program).is_some() {
        drop(Box::from_raw(program));
    }
}

/// How many inputs it has: up to 64, and 0 for null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_input_count(program: *const IsonoiseProgram) -> usize {
    object(program).map_or(0, |program| program.inputs.len())
}

/// An input's name, which lives as long as the program. Null if there is no such input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_input_name(
    program: *const IsonoiseProgram,
    index: usize,
) -> *const c_char {
    object(program)
        .and_then(|program| program.inputs.get(index))
        .map_or(ptr::null(), |name| name.as_ptr())
}

/// An input's default. NaN if there is no such input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_input_default(
    program: *const IsonoiseProgram,
    index: usize,
) -> f32 {
    let input = object(program).and_then(|found| found.program.inputs().get(index));
    input.map_or(OUTSIDE_DOMAIN, |input| input.default)
}

/// How many outputs it has: 1 to 16, and 0 for null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_output_count(program: *const IsonoiseProgram) -> usize {
    object(program).map_or(0, |program| program.outputs.len())
}

/// An output's name, which lives as long as the program. Null if there is no such output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_program_output_name(
    program: *const IsonoiseProgram,
    index: usize,
) -> *const c_char {
    object(program)
        .and_then(|program| program.outputs.get(index))
        .map_or(ptr::null(), |name| name.as_ptr())
}

/// The language's own words, for an editor, as a static string: a line for each function, such as "lerp(a, b, t)", and
/// then one for each noise with its settings and their choices, such as "simple: scale axes=xy|xz|xyz".
#[unsafe(no_mangle)]
pub extern "C" fn isonoise_program_vocabulary() -> *const c_char {
    static WORDS: LazyLock<CString> = LazyLock::new(|| c_string(&Program::vocabulary()));
    WORDS.as_ptr()
}
