//! Every back end, thread count and entry point gives the reference's bits.

use crate::cases::{self, any_noise, config, coordinate, every_noise, samples};
use crate::subject::{
    Plain, Samples, Subject, UNTOUCHED, assert_same_bits, every_backend, separate,
};
use isonoise::{Error, Options, Points};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn points_in_any_layout(
        (noise, dimensions) in any_noise(),
        records in prop::collection::vec(prop::array::uniform7(coordinate()), 0..150),
        stride in 2usize..8,
    ) {
        let stride = stride.max(dimensions);
        let along = |axis: usize| records.iter().map(|record| record[axis]).collect();
        let axes: Vec<Vec<f32>> = (0..dimensions).map(along).collect();
        let packed: Vec<f32> = records.iter().flat_map(|record| &record[..stride]).copied().collect();
        let strided = match dimensions {
            2 => Points::strided(&packed, stride, [0, 1])?,
            _ => Points::strided(&packed, stride, [0, 1, 2])?,
        };
        let expected = noise.reference(&axes);
        assert_same_bits(&noise.one_by_one(&axes), &expected, "one by one");
        for options in every_backend() {
            for points in [separate(&axes), strided] {
                let mut out = vec![UNTOUCHED; expected.len() + 1];
                noise.at_points(&points, &options, &mut out)?;
                prop_assert_eq!(out.pop(), Some(UNTOUCHED));
                assert_same_bits(&out, &expected, options);
            }
        }
    }

    /// A batch of one takes the short path, on the back end that is asked for.
    #[test]
    fn one_point_on_each_back_end(
        (noise, dimensions) in any_noise(),
        positions in prop::collection::vec(prop::array::uniform3(coordinate()), 12),
    ) {
        for position in positions {
            let axes: Vec<_> = position[..dimensions].iter().map(|&axis| vec![axis]).collect();
            let expected = noise.reference(&axes);
            for options in every_backend() {
                let mut out = vec![UNTOUCHED; expected.len() + 1];
                noise.at_points(&separate(&axes), &options, &mut out)?;
                prop_assert_eq!(out.pop(), Some(UNTOUCHED));
                assert_same_bits(&out, &expected, (options, position));
            }
        }
    }

    #[test]
    fn grids((noise, dimensions) in any_noise(), grid in samples()) {
        let grid = Samples { dimensions, ..grid };
        let expected = noise.reference(&grid.axes());
        let outside = expected.iter().step_by(noise.channels(dimensions)).any(|value| value.is_nan());
        for options in every_backend() {
            match noise.baked(&grid, &options) {
                Ok(out) if !outside => assert_same_bits(&out, &expected, options),
                other => prop_assert!(outside && other == Err(Error::OutsideDomain)),
            }
        }
    }
}

proptest! {
    #![proptest_config(config(100))]

    /// Neighbours share a table of hashes. A stray point must neither read it wrongly nor spoil it.
    #[test]
    fn meshes(
        (noise, dimensions) in any_noise(),
        mesh in samples(),
        size in [2u32..70, 2..24],
        bend in -0.3f32..0.3,
        strays in prop::collection::vec((any::<prop::sample::Index>(), 0..2usize, coordinate()), 0..3),
    ) {
        let mut axes = Samples { dimensions, size: [size[0], size[1], 1], ..mesh }.axes();
        axes[1] = axes[0].iter().zip(&axes[1]).map(|(x, y)| y + bend * (x - axes[0][0])).collect();
        for (index, axis, stray) in strays {
            *index.get_mut(&mut axes[axis]) = stray;
        }
        let expected = noise.reference(&axes);
        for options in every_backend() {
            let mut out = vec![UNTOUCHED; expected.len()];
            noise.at_points(&separate(&axes), &options, &mut out)?;
            assert_same_bits(&out, &expected, options);
        }
    }

    /// Around the farthest that Simplex's grid algorithm goes, rounding is at its worst for it.
    #[test]
    fn simplex_grids_far_out(
        noise in cases::simplex(),
        dimensions in 2..4usize,
        origin in prop::array::uniform3(prop_oneof![12_000f32..17_000.0, -17_000f32..-12_000.0]),
        step in 0.0001f32..0.1,
    ) {
        let noise = Plain(noise.with_frequency(1.0).with_octaves(1));
        let grid = Samples { origin, ..Samples::new(dimensions, [40, 24, 5], step) };
        let expected = noise.reference(&grid.axes());
        for options in every_backend() {
            assert_same_bits(&noise.baked(&grid, &options)?, &expected, options);
        }
    }

    #[test]
    fn chunks_of_any_size_join(
        (noise, dimensions) in any_noise(),
        chunk in [1u32..21, 1..12, 1..6],
        step in 0.002f32..0.2,
    ) {
        let whole = Samples { start: [-9, -4, -2], ..Samples::new(dimensions, chunk.map(|size| 2 * size), step) };
        let Ok(expected) = noise.baked(&whole, &Options::default()) else {
            return Err(TestCaseError::reject("outside the domain"));
        };
        let (channels, [width, height, _]) = (noise.channels(dimensions), whole.extent());
        for options in every_backend() {
            let mut joined = vec![UNTOUCHED; expected.len()];
            for corner in Samples::new(dimensions, [2; 3], 0.0).indices() {
                let offset = [0, 1, 2].map(|axis| corner[axis] * chunk[axis] as usize);
                let start = [0, 1, 2].map(|axis| whole.start[axis] + offset[axis] as i32);
                let part = Samples { size: chunk, start, ..whole };
                for ([x, y, z], values) in part.indices().zip(noise.baked(&part, &options)?.chunks(channels)) {
                    let at = ((z + offset[2]) * height + y + offset[1]) * width + x + offset[0];
                    joined[at * channels..][..channels].copy_from_slice(values);
                }
            }
            assert_same_bits(&joined, &expected, options);
        }
    }
}

/// The shapes are large enough to be split, and each is cut along a different axis.
#[test]
fn any_number_of_threads() {
    for (noise, dimensions) in every_noise() {
        let shapes = match dimensions {
            2 => [[1100, 1001, 1], [1_100_003, 1, 1]],
            _ => [[131, 90, 75], [700, 500, 3]],
        };
        let threaded = [0, 2, 3, u32::MAX].map(|threads| Options::default().with_threads(threads));
        for (size, options) in shapes.into_iter().zip(threaded) {
            let grid = Samples::new(dimensions, size, 0.003);
            let expected = noise.baked(&grid, &Options::default()).unwrap();
            assert_same_bits(&noise.baked(&grid, &options).unwrap(), &expected, &noise);
        }
        let grid = Samples::new(dimensions, [511, 131 * (4 - dimensions as u32), 2], 0.003);
        let (axes, expected) = (grid.axes(), noise.baked(&grid, &Options::default()).unwrap());
        for options in &threaded[2..] {
            let mut out = vec![UNTOUCHED; expected.len()];
            noise.at_points(&separate(&axes), options, &mut out).unwrap();
            assert_same_bits(&out, &expected, &noise);
        }
    }
}

#[test]
fn a_point_outside_the_domain_gives_the_quiet_nan_and_spares_its_neighbours() {
    for (noise, dimensions) in every_noise() {
        for bad in [f32::NAN, -f32::NAN, f32::INFINITY, -1e9] {
            let mut axes = vec![vec![0.3; 3]; dimensions];
            axes[dimensions - 1][1] = bad;
            let good = noise.at_position(&vec![0.3; dimensions]).unwrap();
            let nan = vec![f32::from_bits(0x7fc0_0000); good.len()];
            for options in every_backend() {
                let mut out = vec![UNTOUCHED; 3 * good.len()];
                noise.at_points(&separate(&axes), &options, &mut out).unwrap();
                assert_same_bits(&out, &[&good[..], &nan, &good].concat(), &noise);
            }
        }
    }
}
