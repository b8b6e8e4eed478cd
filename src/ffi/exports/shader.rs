//! Writing a recipe out as a shader.

use super::program::{c_string, object};
use super::recipe::IsonoiseRecipe;
use crate::ffi::enums::known;
use crate::ffi::memory::{self, Versioned};
use crate::ffi::status::{IsonoiseStatus, Outcome, guard};
use crate::shader::{Shader, ShaderOptions};
use std::ffi::{CStr, CString, c_char};
use std::ptr;

/// What shader to write. Null stands for the defaults.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseShaderOptions {
    pub struct_size: u32,
    /// An IsonoiseShaderLanguage. The default is HLSL.
    pub language: u32,
    /// Of the position: 2, the default, or 3.
    pub dimensions: u32,
    /// Leave it 0.
    pub reserved: u32,
    /// The function's name, ending in a NUL. Any text will do: it is changed as far as the three
    /// languages need. The default, null, gives "recipe".
    pub name: *const c_char,
    /// 1 makes the seed the function's last parameter, a uint, so that one shader serves every world. The default is 0.
    pub seed_input: u32,
    /// Leave it 0.
    pub reserved_too: u32,
}

impl Versioned for IsonoiseShaderOptions {
    type Rust = ShaderOptions;

    fn defaults() -> Self {
        let ShaderOptions { language, dimensions, .. } = ShaderOptions::default();
        Self {
            struct_size: 0,
            language: language as u32,
            dimensions,
            reserved: 0,
            name: ptr::null(),
            seed_input: 0,
            reserved_too: 0,
        }
    }

    fn to_rust(self) -> Outcome<ShaderOptions> {
        memory::ensure(self.reserved | self.reserved_too == 0, IsonoiseStatus::UnknownField)?;
        memory::ensure(self.seed_input <= 1, IsonoiseStatus::UnknownEnumValue)?;
        let options = ShaderOptions::default()
            .with_language(known(self.language)?)
            .with_dimensions(self.dimensions)
            .with_seed_input(self.seed_input == 1);
        if self.name.is_null() {
            return Ok(options);
        }
        // SAFETY: the exports' contract covers the pointers in their structs.
        Ok(options.with_name(unsafe { CStr::from_ptr(self.name) }.to_string_lossy()))
    }
}

/// A self-contained file with one function, which takes the position and then each input of a recipe,
/// and returns its output, or a vector of them.
pub struct IsonoiseShader {
    code: CString,
    function: CString,
    warnings: CString,
}

/// Sets the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_options_init(
    options: *mut IsonoiseShaderOptions,
    size: usize,
) -> IsonoiseStatus {
    memory::init(options, size)
}

/// Writes a recipe as a shader, with its origin fixed and up to four chosen outputs. Sets shader, to null on failure.
/// The shader needs neither struct, nor the program, afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_new(
    recipe: *const IsonoiseRecipe,
    options: *const IsonoiseShaderOptions,
    shader: *mut *mut IsonoiseShader,
) -> IsonoiseStatus {
    guard(|| {
        memory::span(shader, 1)?;
        let (recipe, options) = (memory::required(recipe), memory::optional(options));
        shader.write(ptr::null_mut());
        let Shader { code, function, warnings } = Shader::new(&recipe?.recipe(), &options?)?;
        let [code, function, warnings] =
            [code, function, warnings.join("\n")].map(|text| c_string(&text));
        shader.write(Box::into_raw(Box::new(IsonoiseShader { code, function, warnings })));
        Ok(())
    })
}

/// Frees a shader, and the strings that it gave. Null is fine.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_free(shader: *mut IsonoiseShader) {
    if object(shader).is_some() {
        drop(Box::from_raw(shader));
    }
}

/// The file's text, in UTF-8. These three live as long as the shader, and give "" for null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_code(shader: *const IsonoiseShader) -> *const c_char {
    object(shader).map_or(c"", |shader| &shader.code).as_ptr()
}

/// The name that the function got.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_function(shader: *const IsonoiseShader) -> *const c_char {
    object(shader).map_or(c"", |shader| &shader.function).as_ptr()
}

/// A line for each place where a GPU will not match the CPU, or "" if there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_shader_warnings(shader: *const IsonoiseShader) -> *const c_char {
    object(shader).map_or(c"", |shader| &shader.warnings).as_ptr()
}
