//! What calls allocate.
#![allow(unsafe_code)]

use isonoise::{
    Finish, Gradient, Grid, Hash, Noise, Options, Perlin, Points, Program, Remap, Simple, Simplex,
    Value, Voronoi, Worley, WorleyOutput, WorleyTexture,
};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

fn count(bytes: isize) {
    let (now, peak) = HELD.get();
    HELD.set((now + bytes, peak.max(now + bytes)));
}

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn peak_of(call: impl FnOnce() -> Result<(), isonoise::Error>) -> isize {
    HELD.set((0, 0));
    call().unwrap();
    HELD.get().1
}

fn assert_frugal<const D: usize>(noise: impl Noise, out: &mut [f32]) {
    let (positions, options) = ([[0.5; D]; 300], Options::default());
    assert_eq!(peak_of(|| noise.at(positions[0]).map(drop)), 0);
    assert_eq!(peak_of(|| noise.points(&Points::interleaved(&positions)?, &options, out)), 0);
    for step in [1e-6, 0.01, 0.05, 0.1, 0.3, 100.0] {
        let mut size = [32; D];
        size[0] = if D == 2 { 16_384 } else { 512 };
        assert!(
            peak_of(|| noise.grid(&Grid::new(size).with_step([step; D]), &options, out)) < 1 << 20
        );
    }
}

#[test]
fn points_allocate_nothing_and_grids_little() {
    let out = &mut vec![0.0; 1 << 19];
    assert_frugal::<2>(Simple::default(), out);
    assert_frugal::<2>(Gradient::default(), out);
    assert_frugal::<2>(Voronoi::default(), out);
    assert_frugal::<3>(Value::default().with_octaves(4), out);
    assert_frugal::<3>(Perlin::default().with_octaves(4), out);
    assert_frugal::<3>(Simplex::default().with_octaves(2).with_feedback(0.5), out);
    assert_frugal::<2>(Worley::default().with_octaves(2), out);
    assert_frugal::<3>(Worley::default().with_output(WorleyOutput::F3), out);
}

#[test]
fn a_texture_takes_a_float_copy_only_to_find_its_range() {
    let mut texels = vec![0u8; 1 << 20];
    for hash in [Hash::Deterministic, Hash::LegacySine] {
        let mut peak = |remap| {
            let texture = WorleyTexture::default().with_resolution([1024; 3]).with_hash(hash);
            let texture = texture.with_finish(Finish::default().with_remap(remap));
            peak_of(|| texture.bake(&Options::default(), &mut texels))
        };
        assert!((4 << 20..5 << 20).contains(&peak(Remap::Whole)));
        assert!(peak(Remap::Fixed(0.0, 1.0)) < 1 << 20);
    }
}

#[test]
fn a_recipes_memory_does_not_grow_with_its_samples() {
    let program = Program::new(include_str!("../recipes/caves.noise")).unwrap();
    let (recipe, options, out) = (program.recipe(), Options::default(), &mut vec![0.0; 1 << 22]);
    assert_eq!(peak_of(|| recipe.at([1.0; 3]).map(drop)), 0);
    let few = [[0.5; 3]; 8];
    assert_eq!(peak_of(|| recipe.points(&Points::interleaved(&few)?, &options, out)), 0);
    for size in [[32, 32, 32], [1 << 20, 2, 2], [2, 1 << 18, 2], [1024, 1, 1024], [160, 160, 160]] {
        assert!(peak_of(|| recipe.grid(&Grid::new(size), &options, out)) < 1 << 20, "{size:?}");
    }
    let positions = vec![[0.5; 3]; 200_000];
    assert!(
        peak_of(|| recipe.points(&Points::interleaved(&positions)?, &options, out)) < 100 << 10
    );
}

#[test]
fn text_past_a_limit_is_refused_in_little_memory() {
    let texts = [("#", 100_000_000), ("(", 100_000), ("-", 100_000), ("y + ", 100_000)];
    for text in texts.map(|(piece, count)| format!("output v = {}", piece.repeat(count))) {
        let refuse = || {
            assert!(Program::new(&text).unwrap_err().cause().contains("limit"));
            Ok(())
        };
        assert!(peak_of(refuse) < 4 << 20);
    }
}

#[test]
fn a_short_text_that_would_explode_is_refused_by_name_in_little_memory() {
    let chain = |count: usize, first: &str, next: &str| {
        let lines = (1..=count).map(|line| {
            next.replace('@', &line.to_string()).replace('#', &(line - 1).to_string()) + "\n"
        });
        format!("{first}\n{}", lines.collect::<String>())
    };
    for text in [
        chain(60, "f0(v) = sin(v)", "f@(v) = f#(v + 1) * f#(v * 3)") + "output v = f60(x)",
        chain(60, "f0(v) = sin(v)", "f@(v) = f#(f#(v))") + "output v = f60(x)",
        chain(60, "f0(v) = v + 1", "f@(v) = f#(f#(v))") + "output v = f60(1)",
        chain(60, "v0 = perlin()", "v@ = at(v#, (x + 1, y)) + at(v#, (x * 3, y))") + "output v = v60",
        chain(30, "v0 = perlin()", "v@ = at(coarse(v#, 2), (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y))") + "output v = v30",
        "output v = sum(a, 256, sum(b, 256, sum(c, 256, sum(d, 256, sum(e, 256, sum(f, 256, sin(x * a + b) * c + d * e + f))))))".into(),
    ] {
        let refuse = || {
            let error = Program::new(&text).unwrap_err();
            assert!(error.cause().contains("limit of"), "{error}");
            Ok(())
        };
        assert!(peak_of(refuse) < 32 << 20, "{text}");
    }
}

#[test]
fn nor_does_that_of_a_whole_world() {
    let program = Program::new(include_str!("../recipes/block_world.noise")).unwrap();
    let (recipe, options, out) = (program.recipe(), Options::default(), &mut vec![0.0; 1 << 21]);
    for size in [[16, 384, 16], [1 << 16, 2, 2], [2, 1 << 18, 2], [128, 128, 128]] {
        assert!(peak_of(|| recipe.grid(&Grid::new(size), &options, out)) < 2 << 20, "{size:?}");
    }
}
