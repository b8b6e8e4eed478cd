//! Calls fit the small stacks of an engine's fibers. An overflow aborts the test program.

use crate::cases::every_noise;
use crate::subject::{Samples, assert_same_bits, every_backend};
use isonoise::{Finish, Hash, Options, Remap, WorleyTexture};

const STACK: usize = 128 << 10;

pub fn on_small_stack<T: Send>(call: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, call);
        thread.unwrap().join().unwrap()
    })
}

#[test]
#[cfg_attr(not(optimized), ignore = "the limit is for optimised builds")]
fn grids_and_textures_fit_in_128_kib() {
    for options in every_backend() {
        for (noise, dimensions) in every_noise() {
            // Small cells go through the points kernels.
            for step in [0.001, 3.0] {
                let (noise, grid) = (&*noise, Samples::new(dimensions, [40, 8, 2], step));
                let found = on_small_stack(|| noise.baked(&grid, &options)).unwrap();
                assert_same_bits(&found, &noise.reference(&grid.axes()), noise);
            }
        }
        for hash in [Hash::Deterministic, Hash::LegacySine] {
            let texture = WorleyTexture::default().with_resolution([32; 3]).with_hash(hash);
            let texture = texture.with_finish(Finish::default().with_remap(Remap::Whole));
            let bake = |options: &Options| {
                let mut texels = vec![0u8; 32 * 32];
                texture.bake(options, &mut texels).map(|()| texels).unwrap()
            };
            assert_eq!(on_small_stack(|| bake(&options)), bake(&Options::default()));
        }
    }
}
