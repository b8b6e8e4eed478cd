//! A build of isonoise, called through its C ABI as an engine calls it.

use std::error::Error;
use std::ffi::c_void;
use std::path::Path;
use std::process::Command;
use std::ptr::{null, null_mut};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Grid {
    struct_size: u32,
    dimensions: u32,
    size: [u32; 3],
    start: [i32; 3],
    origin: [f32; 3],
    step: [f32; 3],
}

impl Grid {
    /// A depth of 0 makes it 2D.
    pub fn new(size: [u32; 3], start: [i32; 3], step: f32) -> Self {
        let (struct_size, dimensions) =
            (size_of::<Self>() as u32, if size[2] == 0 { 2 } else { 3 });
        Self { struct_size, dimensions, size, start, origin: [0.0; 3], step: [step; 3] }
    }
}

/// Where one call samples. Points are an array for each axis.
#[derive(Clone)]
pub enum Call {
    Grid(Grid),
    Points(Vec<Vec<f32>>),
    At(Vec<f32>),
}

impl Call {
    pub fn samples(&self) -> usize {
        match self {
            Self::Grid(grid) => grid.size.iter().map(|&side| side.max(1) as usize).product(),
            Self::Points(axes) => axes[0].len(),
            Self::At(_) => 1,
        }
    }
}

#[repr(C)]
struct Points(u32, [*const f32; 3], usize, usize);

/// The fields that both builds have.
#[repr(C)]
struct Settings(u32, u32, *mut c_void, *const f32, usize, [f64; 3]);

type Batch<T> = unsafe extern "C" fn(&Settings, &T, &[u32; 3], *mut f32, usize) -> i32;

pub struct Library {
    loaded: &'static libloading::Library,
    options: [u32; 3],
}

pub struct Recipe<'a> {
    library: &'a Library,
    settings: Settings,
    grid: Batch<Grid>,
    points: Batch<Points>,
    at: unsafe extern "C" fn(&Settings, u32, *const f32, *mut f32) -> i32,
}

pub fn run(command: &mut Command) -> Result<(), Box<dyn Error>> {
    if command.status()?.success() { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

impl Library {
    /// Makes a default build of a checkout. `backend` is an `IsonoiseBackend`.
    pub fn build(checkout: &Path, backend: u32) -> Result<Self, Box<dyn Error>> {
        let arguments = ["build", "--release", "--lib", "--target-dir", "target"];
        run(Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(checkout)
            .env_remove("RUSTFLAGS"))?;
        // SAFETY: it is this project's library, which runs nothing as it loads.
        let loaded = unsafe {
            libloading::Library::new(
                checkout.join("target/release").join(libloading::library_filename("isonoise")),
            )
        }?;
        Ok(Self { loaded: Box::leak(Box::new(loaded)), options: [12, backend, 1] })
    }

    /// # Safety
    /// `T` must be the function's type.
    unsafe fn function<T: Copy>(&self, name: &str) -> T {
        *unsafe { self.loaded.get(format!("isonoise_{name}").as_bytes()) }
            .expect("the header has it")
    }

    pub fn recipe(&self, text: &str, seed: u32) -> Recipe<'_> {
        type New = unsafe extern "C" fn(*const u8, usize, &mut *mut c_void, *mut u8, usize) -> i32;
        let mut program = null_mut();
        // SAFETY: here and below, the types and the buffers are those that the header asks for.
        unsafe {
            assert_eq!(
                self.function::<New>("program_new")(
                    text.as_ptr(),
                    text.len(),
                    &mut program,
                    null_mut(),
                    0
                ),
                0,
                "{text}"
            );
            let settings =
                Settings(size_of::<Settings>() as u32, seed, program, null(), 0, [0.0; 3]);
            Recipe {
                library: self,
                settings,
                grid: self.function("recipe_grid"),
                points: self.function("recipe_points"),
                at: self.function("recipe_at"),
            }
        }
    }
}

impl Recipe<'_> {
    /// `out` must hold a sample.
    pub fn call(&self, call: &Call, out: &mut [f32]) {
        let (options, length, out) = (&self.library.options, out.len(), out.as_mut_ptr());
        // SAFETY: as above.
        let status = unsafe {
            match call {
                Call::Grid(grid) => (self.grid)(&self.settings, grid, options, out, length),
                Call::At(position) => {
                    (self.at)(&self.settings, position.len() as u32, position.as_ptr(), out)
                }
                Call::Points(axes) => {
                    let starts = [0, 1, 2].map(|axis| axes.get(axis).map_or(null(), Vec::as_ptr));
                    (self.points)(
                        &self.settings,
                        &Points(size_of::<Points>() as u32, starts, 4, axes[0].len()),
                        options,
                        out,
                        length,
                    )
                }
            }
        };
        assert_eq!(status, 0);
    }

    /// The share of its noises' work that the call skips. The C ABI tells it only for a grid.
    pub fn skipped(&self, call: &Call) -> Option<f32> {
        type Skipped = unsafe extern "C" fn(&Settings, &Grid, &mut f32) -> i32;
        let (Call::Grid(grid), mut share) = (call, 0.0) else { return None };
        // SAFETY: as above.
        let status = unsafe {
            self.library.function::<Skipped>("recipe_skipped")(&self.settings, grid, &mut share)
        };
        assert_eq!(status, 0);
        Some(share)
    }

    /// Of a recipe with one output.
    pub fn bounds(&self, grid: &Grid) -> [f32; 2] {
        type Bounds = unsafe extern "C" fn(&Settings, &Grid, &mut [f32; 2], usize) -> i32;
        let mut bounds = [0.0; 2];
        // SAFETY: as above.
        assert_eq!(
            unsafe {
                self.library.function::<Bounds>("recipe_bounds")(
                    &self.settings,
                    grid,
                    &mut bounds,
                    2,
                )
            },
            0
        );
        bounds
    }
}
