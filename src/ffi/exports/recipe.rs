//! Sampling a compiled recipe.

use super::program::{IsonoiseProgram, with_message};
use crate::error::Error;
use crate::ffi::batch::{IsonoiseGrid, IsonoiseOptions, IsonoisePoints};
use crate::ffi::call;
use crate::ffi::memory::{self, Versioned};
use crate::ffi::status::{IsonoiseStatus, Outcome, guard};
use crate::recipe::{Recipe, limits};
use crate::sample::{Channels, Options, Request, Sample, Slopes, Values};
use arrayvec::ArrayVec;
use std::ffi::c_char;
use std::mem::offset_of;
use std::ptr;

/// A program with the settings of a call. Each sample is its chosen outputs, side by side in the order written.
/// Where one of its noises is sampled outside its domain, that noise gives NaN, on a grid too.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct IsonoiseRecipe {
    pub struct_size: u32,
    /// Changes the seed of every noise that has one. The default, 0, leaves them as written.
    pub seed: u32,
    /// From isonoise_program_new. It has no default. The struct does not own it: keep it until the last call returns.
    pub program: *const IsonoiseProgram,
    /// In the order written. Those left out keep their defaults. It may be null if the count is 0.
    /// It is read during each call, and not kept.
    pub inputs: *const f32,
    /// At most as many as the program has. The default is 0.
    pub input_count: usize,
    /// A floating origin, for large worlds: the recipe at a position is that of the world position
    /// world_origin + position. The default is 0.
    pub world_origin: [f64; 3],
    /// A bit for each output to compute and to write, from the lowest. The default, 0, is all of them. A bit past the
    /// last output is refused.
    pub output_mask: u32,
    /// Leave it 0.
    pub reserved: u32,
}

/// It has a copy of the inputs, so that the output may take their place.
pub(in crate::ffi) struct HeldRecipe {
    recipe: Recipe<'static>,
    inputs: ArrayVec<f32, { limits::INPUTS }>,
}

impl HeldRecipe {
    pub(super) fn recipe(&self) -> Recipe<'_> {
        self.recipe.with_inputs(&self.inputs)
    }
}

impl Versioned for IsonoiseRecipe {
    type Rust = HeldRecipe;
    const ALIGNMENT: usize = 4;
    const HAS_MANY_CHANNELS: bool = true;
    // Half a pointer is no field either.
    const DOUBLES_FROM: usize = offset_of!(Self, program);

    fn defaults() -> Self {
        let (program, inputs) = (ptr::null(), ptr::null());
        Self {
            struct_size: 0,
            seed: 0,
            program,
            inputs,
            input_count: 0,
            world_origin: [0.0; 3],
            output_mask: 0,
            reserved: 0,
        }
    }

    fn to_rust(self) -> Outcome<HeldRecipe> {
        memory::ensure(self.reserved == 0, IsonoiseStatus::UnknownField)?;
        memory::span(self.program, 1)?;
        // SAFETY: the exports' contract covers the pointers in their structs.
        let program = unsafe { &(*self.program).program };
        memory::ensure(self.input_count <= program.inputs().len(), IsonoiseStatus::TooManyInputs)?;
        // SAFETY: as above.
        let inputs = unsafe { memory::input(self.inputs, self.input_count, &(0..0)) }?;
        let recipe = program
            .recipe()
            .with_seed(self.seed)
            .with_world_origin(self.world_origin)
            .with_output_mask(self.output_mask);
        Ok(HeldRecipe { recipe, inputs: ArrayVec::try_from(inputs).unwrap_or_default() })
    }
}

impl<C: Channels> Sample<C> for HeldRecipe
where
    for<'a> Recipe<'a>: Sample<C>,
{
    fn channels(&self, dimensions: usize) -> usize {
        self.recipe.channels(dimensions)
    }

    fn write_one(&self, position: &[f32], out: &mut [f32]) -> Result<(), Error> {
        self.recipe().write_one(position, out)
    }

    fn write_batch(
        &self,
        at: Request<'_>,
        options: &Options,
        out: &mut [f32],
    ) -> Result<(), Error> {
        self.recipe().write_batch(at, options, out)
    }
}

/// Sets the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_init(
    recipe: *mut IsonoiseRecipe,
    size: usize,
) -> IsonoiseStatus {
    memory::init(recipe, size)
}

/// Writes a float for each chosen output, at a position of dimensions floats, which must be 2 or 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_at(
    recipe: *const IsonoiseRecipe,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    call::at::<_, Values>(recipe, dimensions, position, out)
}

/// Writes those floats for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_points(
    recipe: *const IsonoiseRecipe,
    points: *const IsonoisePoints,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    call::points::<_, Values>(recipe, points, options, out, out_len)
}

/// Writes those floats for each sample of a grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_grid(
    recipe: *const IsonoiseRecipe,
    grid: *const IsonoiseGrid,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    call::grid::<_, Values>(recipe, grid, options, out, out_len)
}

/// Writes 1 + dimensions floats for each chosen output: its value, which has the plain call's bits, and then its
/// derivative along each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_at_with_gradient(
    recipe: *const IsonoiseRecipe,
    dimensions: u32,
    position: *const f32,
    out: *mut f32,
) -> IsonoiseStatus {
    call::at::<_, Slopes>(recipe, dimensions, position, out)
}

/// Writes those floats for each point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_points_with_gradient(
    recipe: *const IsonoiseRecipe,
    points: *const IsonoisePoints,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    call::points::<_, Slopes>(recipe, points, options, out, out_len)
}

/// Writes those floats for each sample of a grid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_grid_with_gradient(
    recipe: *const IsonoiseRecipe,
    grid: *const IsonoiseGrid,
    options: *const IsonoiseOptions,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    call::grid::<_, Slopes>(recipe, grid, options, out, out_len)
}

/// Writes two floats for each chosen output: a low and a high that hold every sample of the grid, rounding included.
/// Where a NaN cannot be ruled out they are -infinity and infinity, and for an empty grid the other way round. They
/// are the same on every CPU, and may tighten in a later release.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_bounds(
    recipe: *const IsonoiseRecipe,
    grid: *const IsonoiseGrid,
    out: *mut f32,
    out_len: usize,
) -> IsonoiseStatus {
    guard(|| {
        let (held, grid) = (memory::required(recipe)?, memory::required(grid)?);
        Ok(held
            .recipe()
            .write_bounds(&grid, memory::output(out, out_len, 2 * held.recipe.output_count())?)?)
    })
}

/// Writes one float: the share of its noises' work that a call on this grid skips, from 0 to 1. It makes that call
/// twice, in memory of its own, so it is for tools.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_skipped(
    recipe: *const IsonoiseRecipe,
    grid: *const IsonoiseGrid,
    share: *mut f32,
) -> IsonoiseStatus {
    guard(|| {
        let (held, grid, share) =
            (memory::required(recipe)?, memory::required(grid)?, memory::output(share, 1, 1)?);
        share[0] = held.recipe().skipped(Request::Grid(&grid))?;
        Ok(())
    })
}

/// Tries some of a grid's samples for what is allowed but is likely a mistake: a pow that has a whole exponent and a
/// negative base. If it finds one, it returns ISONOISE_STATUS_BAD_RECIPE, with a message as isonoise_program_new's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_warning(
    recipe: *const IsonoiseRecipe,
    grid: *const IsonoiseGrid,
    message: *mut c_char,
    message_size: usize,
) -> IsonoiseStatus {
    with_message(message, message_size, || {
        Ok(memory::required(recipe)?
            .recipe()
            .find_warning(&memory::required(grid)?)
            .map_or(Ok(()), Err))
    })
}

/// Returns the status that these settings would give in 2 or 3 dimensions. If a noise refuses an input,
/// the message says where in the text, as isonoise_program_new's does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_check(
    recipe: *const IsonoiseRecipe,
    dimensions: u32,
    message: *mut c_char,
    message_size: usize,
) -> IsonoiseStatus {
    with_message(message, message_size, || {
        Ok(memory::required(recipe)?.recipe().check(dimensions as usize))
    })
}

/// The same for the calls with a gradient. The message names the noise that has no slope.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_recipe_check_with_gradient(
    recipe: *const IsonoiseRecipe,
    dimensions: u32,
    message: *mut c_char,
    message_size: usize,
) -> IsonoiseStatus {
    with_message(message, message_size, || {
        Ok(memory::required(recipe)?.recipe().check_with_gradient(dimensions as usize))
    })
}
