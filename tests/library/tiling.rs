//! A period repeats the noise to the bit.

use crate::cases::{self, config};
use crate::subject::{Plain, Samples, Subject, assert_same_bits, every_backend};
use isonoise::Options;
use proptest::prelude::*;

/// The positions are multiples of a sixteenth of a cell, so moving them by a period is exact.
fn assert_tiles(noise: &dyn Subject, dimensions: usize, period: [u32; 3], tiles: [i32; 3]) {
    let home =
        Samples { start: [-20, -9, -3], ..Samples::new(dimensions, [40, 18, 6], 1.0 / 16.0) };
    let start = [0, 1, 2].map(|axis| home.start[axis] + tiles[axis] * period[axis] as i32 * 16);
    let expected = noise.baked(&home, &Options::default()).unwrap();
    for options in every_backend() {
        let moved = noise.baked(&Samples { start, ..home }, &options).unwrap();
        assert_same_bits(&moved, &expected, options);
    }
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn periods_from_one_up_tile(
        (worley, value, perlin) in (cases::worley(), cases::value(), cases::perlin()),
        (dimensions, octaves, lacunarity) in (2usize..4, 1u32..4, 1u8..4),
        period in prop::array::uniform3(prop_oneof![3 => 0u32..6, 1 => 6u32..300]),
        tiles in prop::array::uniform3(-3..4),
    ) {
        // Whole cells keep the positions exact.
        let origin = value.world_origin.map(f64::round);
        let perlin = perlin.with_world_origin(origin).with_frequency(1.0).with_period(period).with_octaves(octaves);
        assert_tiles(&Plain(perlin.with_lacunarity(lacunarity.into())), dimensions, period, tiles);
        let worley = worley.with_world_origin(origin).with_frequency(1.0).with_period(period).with_octaves(octaves);
        assert_tiles(&Plain(worley.with_lacunarity(lacunarity.into())), dimensions, period, tiles);
        let value = value.with_world_origin(origin).with_frequency(1.0).with_period(period).with_octaves(octaves);
        assert_tiles(&Plain(value.with_lacunarity(lacunarity.into())), dimensions, period, tiles);
    }
}

#[test]
fn nothing_repeats_sooner_than_its_period() {
    let noise = isonoise::Worley::default().with_period([5, 0, 0]);
    let point = |cell| noise.feature_point::<2>(cell).unwrap();
    assert_eq!(point([5, 0]), point([0, 0]));
    for cell in [[1, 0], [2, 0], [3, 0], [4, 0], [0, 5]] {
        assert_ne!(point(cell), point([0, 0]));
    }
}
