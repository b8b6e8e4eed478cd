//! A world origin moves a noise, and costs it no precision.

use crate::subject::{Plain, Samples, Subject};
use approx::assert_abs_diff_eq;
use isonoise::{Noise, Options, Perlin, Quality, Simplex, Value, Worley, WorleyOutput};

const FAR: [[f64; 3]; 3] = [[6.4e6; 3], [-1.5e9, 0.0, 6.4e6], [0.3, -1.5e9, 1.5e9]];

/// Four octaves of each noise. The last cannot tile.
fn noises(
    origin: [f64; 3],
    frequency: f32,
    lacunarity: f32,
    period: [u32; 3],
) -> Vec<Box<dyn Subject>> {
    macro_rules! moved {
        ($noise:expr) => {
            Box::new(Plain(
                $noise
                    .with_frequency(frequency)
                    .with_octaves(4)
                    .with_lacunarity(lacunarity)
                    .with_world_origin(origin),
            ))
        };
    }
    let (value, worley) =
        (Value::default().with_period(period), Worley::default().with_period(period));
    vec![
        moved!(value),
        moved!(value.with_quality(Quality::High)),
        moved!(worley),
        moved!(worley.with_output(WorleyOutput::Edge)),
        moved!(Perlin::default().with_period(period)),
        moved!(Simplex::default()),
    ]
}

fn baked(noise: &dyn Subject, grid: Samples) -> Vec<f32> {
    noise.baked(&grid, &Options::default()).unwrap()
}

#[test]
fn two_origins_agree_on_a_place() {
    const WAY: [f32; 3] = [13.375, -7.25, 2.5];
    for (here, dimensions) in FAR.into_iter().chain([[0.0; 3]]).flat_map(|far| [(far, 2), (far, 3)])
    {
        let there = [0, 1, 2].map(|axis| here[axis] + f64::from(WAY[axis]));
        let grid = Samples::new(dimensions, [24, 16, 3], 1.0 / 32.0);
        for (frequency, lacunarity, period) in
            [(0.37, 2.0, [0; 3]), (-0.9, 1.93, [0; 3]), (0.7, 2.0, [5, 0, 4_000_000])]
        {
            let [from_here, from_there] =
                [here, there].map(|origin| noises(origin, frequency, lacunarity, period));
            for (a, b) in from_here.iter().zip(&from_there) {
                assert_abs_diff_eq!(
                    &baked(&**a, Samples { origin: WAY, ..grid })[..],
                    &baked(&**b, grid)[..],
                    epsilon = 1e-4
                );
            }
        }
    }
}

#[test]
fn an_origin_of_whole_periods_changes_nothing() {
    const FREQUENCY: f32 = 0.3;
    let (period, grid) = ([5, 7, 3], Samples::new(3, [24, 16, 3], 0.11));
    let origin = period.map(|cells| -9e7 * f64::from(cells) / f64::from(FREQUENCY));
    let [near, far] = [[0.0; 3], origin].map(|origin| noises(origin, FREQUENCY, 3.0, period));
    for (near, far) in near.iter().zip(&far).take(near.len() - 1) {
        assert_abs_diff_eq!(&baked(&**near, grid)[..], &baked(&**far, grid)[..], epsilon = 1e-4);
    }
}

/// Lost precision would show as flat steps with jumps between them.
#[test]
fn far_places_are_as_rough_and_as_smooth_as_near_ones() {
    // The mean size of the differences between far samples, and of the second ones between near samples.
    let look = |noise: &dyn Subject, dimensions| {
        let values = baked(
            noise,
            Samples {
                step: [1.0 / 256.0, 1.37, 0.91],
                ..Samples::new(dimensions, [256, 96, 1], 0.0)
            },
        );
        let rows = || values.chunks(256);
        let rough: f32 =
            rows().flat_map(|row| row.windows(33)).map(|run| (run[32] - run[0]).abs()).sum();
        let bent: f32 = rows()
            .flat_map(|row| row.windows(3))
            .map(|run| (run[0] - 2.0 * run[1] + run[2]).abs())
            .sum();
        [rough, bent]
    };
    for (origin, dimensions) in FAR.into_iter().flat_map(|far| [(far, 2), (far, 3)]) {
        let [near, far] = [[0.0; 3], origin].map(|origin| noises(origin, 1.0, 2.0, [0; 3]));
        for (near, far) in near.iter().zip(&far) {
            for (here, there) in look(&**near, dimensions).into_iter().zip(look(&**far, dimensions))
            {
                assert!((0.75..1.33).contains(&(there / here)), "{here}, {there}: {far:?}");
            }
        }
    }
}

#[test]
fn a_feature_point_keeps_its_cell_from_any_origin() {
    let (noise, origin) =
        (Worley::default().with_frequency(0.5).with_period([7, 0, 0]), [6.4e6 + 0.75, -1.5e9, 0.0]);
    let here = noise.with_world_origin(origin).nearest([10.0, -4.0]).unwrap();
    let moved = noise.with_world_origin([origin[0] + 10.0, origin[1] - 4.0, 0.0]);
    let there = moved.nearest([0.0; 2]).unwrap();
    assert_eq!((here.cell, here.value), (there.cell, there.value));
    assert_eq!(moved.at([0.0; 2]), Ok(there.distance));
    let inside = moved.feature_point(here.cell).unwrap();
    for axis in 0..2 {
        let in_world = (f64::from(here.cell[axis]) + f64::from(inside[axis])) / 0.5;
        assert_abs_diff_eq!(
            in_world,
            origin[axis] + f64::from(here.position[axis]),
            epsilon = 1e-5
        );
    }
}
