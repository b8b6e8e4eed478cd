//! The benchmarks' inputs and outputs.

/// Floats that start on a cache line, so that no result depends on the allocator's luck.
pub fn aligned(count: usize) -> &'static mut [f32] {
    let floats = vec![0.5f32; count + 16].leak();
    let skip = floats.as_ptr().align_offset(64);
    &mut floats[skip..skip + count]
}

/// Random positions in the unit cube, one array for each axis.
pub fn random_axes(count: usize) -> [&'static [f32]; 3] {
    let mut generator = fastrand::Rng::with_seed(1);
    [(); 3].map(|()| {
        let axis = aligned(count);
        axis.fill_with(|| generator.f32());
        &*axis
    })
}
