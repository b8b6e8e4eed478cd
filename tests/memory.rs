//! What calls allocate.
#![allow(unsafe_code)]

use isonoise::{
    Error, Finish, Gradient, Grid, Hash, Noise, Options, Perlin, Points, Program, Recipe, Remap,
    Simple, Simplex, Value, Voronoi, Worley, WorleyOutput, WorleyTexture,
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

fn peak_of(call: impl FnOnce() -> Result<(), Error>) -> isize {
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

/// Of the first call of a new program, which has kept no memory yet.
fn first_peak_of(text: &str, call: impl FnOnce(Recipe<'_>) -> Result<(), Error>) -> isize {
    let program = Program::new(text).unwrap();
    peak_of(|| call(program.recipe()))
}

const CAVES: &str = include_str!("../recipes/caves.noise");

#[test]
fn a_few_points_of_a_recipe_allocate_nothing() {
    let (options, out) = (Options::default(), &mut [0.0; 8 * 16]);
    let water = include_str!("../recipes/water.noise");
    for text in [CAVES, water, include_str!("../recipes/mountains.noise")] {
        assert_eq!(first_peak_of(text, |recipe| recipe.at([1.0; 3]).map(drop)), 0);
        for count in 1..=8 {
            let few = Points::interleaved(&[[0.5; 3]; 8][..count]).unwrap();
            assert_eq!(first_peak_of(text, |recipe| recipe.points(&few, &options, out)), 0);
        }
    }
}

#[test]
fn a_recipes_memory_does_not_grow_with_its_samples() {
    let (options, out) = (Options::default(), &mut vec![0.0; 1 << 22]);
    for size in [[32, 32, 32], [1 << 20, 2, 2], [2, 1 << 18, 2], [1024, 1, 1024], [160, 160, 160]] {
        let peak = first_peak_of(CAVES, |recipe| recipe.grid(&Grid::new(size), &options, out));
        assert!(peak < 1 << 20, "{size:?}");
    }
    let positions = vec![[0.5; 3]; 200_000];
    let points = Points::interleaved(&positions).unwrap();
    assert!(first_peak_of(CAVES, |recipe| recipe.points(&points, &options, out)) < 100 << 10);
}

#[test]
fn a_program_keeps_one_calls_memory_until_it_is_dropped() {
    let (options, out) = (Options::default(), &mut vec![0.0; 1 << 18]);
    HELD.set((0, 0));
    let program = Program::new(CAVES).unwrap();
    let mut held_after = |side| {
        program.recipe().grid(&Grid::new([side; 3]), &options, out).unwrap();
        HELD.get().0
    };
    let once = held_after(64);
    assert_eq!(held_after(64), once);
    assert!((1..=64).all(|side| held_after(side) < 1 << 20));
    drop(program);
    assert_eq!(HELD.get().0, 0);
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
    let (text, out) = (include_str!("../recipes/block_world.noise"), &mut vec![0.0; 1 << 21]);
    for size in [[16, 384, 16], [1 << 16, 2, 2], [2, 1 << 18, 2], [128, 128, 128]] {
        let fill = |recipe: Recipe<'_>| recipe.grid(&Grid::new(size), &Options::default(), out);
        assert!(first_peak_of(text, fill) < 2 << 20, "{size:?}");
    }
}
