//! Remap, invert, contrast and the texel formats.

use crate::cases::config;
use crate::subject::{assert_same_bits, every_backend};
use isonoise::{Backend, Error, Finish, Options, Remap, Texel};
use proptest::prelude::*;

fn finished<T: Texel + Default>(finish: Finish, values: &[f32], options: &Options) -> Vec<T> {
    let mut out = vec![T::default(); values.len()];
    finish.apply(values, options, &mut out).unwrap();
    out
}

pub fn any_finish() -> impl Strategy<Value = Finish> {
    let fixed = (-1.0f32..1.0, 0.01f32..2.0).prop_map(|(low, span)| Remap::Fixed(low, low + span));
    let remap = prop_oneof![Just(Remap::Off), Just(Remap::Whole), fixed];
    (remap, any::<bool>(), prop_oneof![Just(1.0f32), -3.0f32..3.0]).prop_map(
        |(remap, invert, contrast)| {
            Finish::default().with_remap(remap).with_invert(invert).with_contrast(contrast)
        },
    )
}

#[test]
fn each_step_does_what_it_says() {
    let (off, values) = (Finish::default(), [-1.0, 0.25, 0.5, 3.0]);
    for options in every_backend() {
        for (finish, expected) in [
            (off, values),
            (off.with_remap(Remap::Whole), [0.0, 0.3125, 0.375, 1.0]),
            (off.with_remap(Remap::Fixed(0.0, 2.0)), [0.0, 0.125, 0.25, 1.0]),
            (off.with_invert(true), [1.0, 0.75, 0.5, 0.0]),
            (off.with_contrast(0.5), [0.25, 0.375, 0.5, 0.75]),
            (
                off.with_remap(Remap::Whole).with_invert(true).with_contrast(2.0),
                [1.0, 0.875, 0.75, 0.0],
            ),
        ] {
            assert_eq!(finished::<f32>(finish, &values, &options), expected);
        }
        assert_eq!(finished::<u8>(off, &values, &options), [0, 64, 128, 255]);
        assert_eq!(finished::<u16>(off, &values, &options), [0, 16_384, 32_768, 65_535]);
    }
}

#[test]
fn constant_and_non_finite_values_make_no_nan() {
    let remap = Finish::default().with_remap(Remap::Whole);
    let wild = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 2.0, 3.0, 4.0].repeat(11);
    for options in every_backend() {
        assert_eq!(finished::<f32>(remap, &[0.7; 50], &options), [0.0; 50]);
        assert_eq!(finished::<f32>(remap, &[f32::NAN; 50], &options), [0.0; 50]);
        assert_eq!(
            finished::<f32>(remap, &wild, &options),
            [0.0, 1.0, 0.0, 0.0, 0.5, 1.0].repeat(11)
        );
    }
}

#[test]
fn threads_share_one_range() {
    let values: Vec<f32> = (0..3_000_001).map(|index| index as f32).collect();
    let (remap, one) = (Finish::default().with_remap(Remap::Whole), Options::default());
    assert!(
        finished::<u16>(remap, &values, &one.with_threads(0))
            == finished::<u16>(remap, &values, &one)
    );
}

#[test]
fn bad_settings_are_refused() {
    let off = Finish::default();
    for (error, finish, room) in [
        (Error::BadRemapRange, off.with_remap(Remap::Fixed(1.0, 1.0)), 2),
        (Error::BadRemapRange, off.with_remap(Remap::Fixed(f32::NEG_INFINITY, 1.0)), 2),
        (Error::BadContrast, off.with_contrast(f32::NAN), 2),
        (Error::OutputTooShort, off, 1),
    ] {
        let mut out = [7u8; 2];
        assert_eq!(finish.apply(&[0.5; 2], &Options::default(), &mut out[..room]), Err(error));
        assert_eq!(out, [7; 2]);
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn every_back_end_finishes_alike(
        finish in any_finish(),
        values in prop::collection::vec(prop_oneof![30 => -0.5f32..1.5, 1 => any::<u32>().prop_map(f32::from_bits)], 0..100),
    ) {
        let scalar = Options::default().with_backend(Backend::Scalar);
        let expected = finished::<f32>(finish, &values, &scalar);
        let rounded = |white: f32| expected.iter().map(move |value| (value.clamp(0.0, 1.0) * white).round());
        for options in every_backend() {
            let mut in_place = values.clone();
            finish.apply_in_place(&mut in_place, &options)?;
            assert_same_bits(&in_place, &expected, options);
            assert_same_bits(&finished::<f32>(finish, &values, &options), &expected, options);
            prop_assert!(rounded(255.0).map(|texel| texel as u8).eq(finished::<u8>(finish, &values, &options)));
            prop_assert!(rounded(65_535.0).map(|texel| texel as u16).eq(finished::<u16>(finish, &values, &options)));
        }
    }
}
