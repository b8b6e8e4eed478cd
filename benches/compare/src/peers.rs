//! Building and loading the peers.

use crate::job::{Job, Library};
use isonoise::Backend;
use std::error::Error;
use std::path::Path;
use std::process::Command;

type Run = unsafe extern "C" fn(Library, &Job, *mut f32, usize) -> bool;

pub struct Peers {
    run: Run,
    pub lanes: usize,
    _library: libloading::Library,
}

impl Peers {
    /// Builds them for this very CPU, less AVX-512 if we are held to AVX2.
    pub fn build(backend: Backend) -> Result<Self, Box<dyn Error>> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("peers");
        let target = folder.join("target").join(backend.name());
        let held = backend == Backend::Avx2 && Backend::Avx512.is_available();
        let flags = if held {
            "-Ctarget-cpu=native -Ctarget-feature=-avx512f"
        } else {
            "-Ctarget-cpu=native"
        };
        let built = Command::new(env!("CARGO"))
            .args(["build", "--release", "--quiet", "--target-dir"])
            .arg(&target)
            .current_dir(folder)
            .env("RUSTFLAGS", flags)
            .status()?;
        if !built.success() {
            return Err("the peers did not build".into());
        }
        // SAFETY: this is the library just built, and these are its functions' types.
        unsafe {
            let library = libloading::Library::new(
                target.join("release").join(libloading::library_filename("peers")),
            )?;
            Ok(Self {
                run: *library.get::<Run>(b"run")?,
                lanes: library.get::<extern "C" fn() -> usize>(b"lanes")?(),
                _library: library,
            })
        }
    }

    /// False if the library lacks the noise.
    pub fn run(&self, library: Library, job: &Job, out: &mut [f32]) -> bool {
        // SAFETY: the pointer and the count are a slice's.
        unsafe { (self.run)(library, job, out.as_mut_ptr(), out.len()) }
    }
}
