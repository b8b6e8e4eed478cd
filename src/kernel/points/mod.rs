//! The loop around every points kernel: loading, the domain, tails and storing.

pub(super) mod cells;
pub(super) mod fractal;
pub(super) mod neighbours;
pub(super) mod patch;
mod phases;
pub(super) mod prepared;
pub(super) mod styled;
mod sweep;

use crate::constants::{DOMAIN_LIMIT, OUTSIDE_DOMAIN};
use crate::kernel::parts::channels;
use crate::simd::{F32, MAX_LANES, Simd, U32, align_frame};

/// Whether a kernel's layers are the first, or are added to those that the output already holds.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::kernel) enum Onto {
    Nothing,
    Output,
}

/// Stores `noise(position, total so far)` for each vector of points. Only one channel can have a
/// total so far.
///
/// Each kernel has a copy of this loop, so it holds nothing but the usual case: whole vectors that lie
/// well inside the domain. It stops at any other, and leaves that to the one copy of [`drive`].
#[inline(always)]
pub(in crate::kernel) fn map<S: Simd, const D: usize, const C: usize>(
    simd: S,
    axes: &[&[f32]],
    top_frequency: f32,
    onto: Onto,
    out: &mut [f32],
    noise: impl Fn([F32<S>; D], F32<S>) -> [F32<S>; C] + Copy,
) {
    let whole_vectors = |axes: &[&[f32]], safe_bits: u32, out: &mut [f32]| {
        // The loop owns a copy, so that its stores cannot seem to change the settings.
        simd.enter(
            #[inline(always)]
            move || {
                align_frame::<S>();
                let (count, safe, mut start) = (out.len() / C, U32::splat(simd, safe_bits), 0);
                let axes: [_; D] = std::array::from_fn(|axis| &axes[axis][..count]);
                while count - start >= S::LANES {
                    let mut position = [safe.as_float_bits(); D];
                    let mut inside = safe.equal(safe);
                    for axis in 0..D {
                        position[axis] = F32::load_whole(simd, &axes[axis][start..]);
                        inside = inside & position[axis].abs().bits().signed_less(safe);
                    }
                    if !inside.all() {
                        break;
                    }
                    let out = &mut out[start * C..][..S::LANES * C];
                    let total = match onto {
                        Onto::Nothing => F32::splat(simd, 0.0),
                        Onto::Output => F32::load_whole(simd, out),
                    };
                    channels::store_whole(noise(position, total), out);
                    start += S::LANES;
                }
                start
            },
        )
    };
    drive(
        Shape { lanes: S::LANES, channels: C, top_frequency, onto },
        &axes[..D],
        out,
        &whole_vectors,
    );
}

#[derive(Clone, Copy)]
pub(in crate::kernel) struct Shape {
    pub lanes: usize,
    pub channels: usize,
    pub top_frequency: f32,
    pub onto: Onto,
}

/// Does whole vectors from the start, while the bits of every coordinate's size are under the number
/// given. Returns how many points that was.
type WholeVectors<'a> = &'a dyn Fn(&[&[f32]], u32, &mut [f32]) -> usize;

fn drive(shape: Shape, axes: &[&[f32]], out: &mut [f32], kernel: WholeVectors<'_>) {
    let Shape { lanes, channels, top_frequency, onto } = shape;
    // Sizes order as their bits do, with NaN last.
    let safe_bits = (0.5 * DOMAIN_LIMIT / top_frequency).to_bits();
    let from = |start: usize| each!(axis in 0..3 => &axes[axis.min(axes.len() - 1)][start..]);
    let run = |start: usize, out: &mut [f32]| {
        kernel(&from(start)[..axes.len()], safe_bits, &mut out[start * channels..])
    };
    let (count, mut done) = (out.len() / channels, 0);
    while done < count {
        if count - done >= lanes {
            done += run(done, out);
        } else if count >= lanes && onto == Onto::Nothing && run(count - lanes, out) > 0 {
            // The last vector has overlapped the one before.
            return;
        } else {
            return odd_vector(
                shape,
                &from(done)[..axes.len()],
                &mut out[done * channels..],
                kernel,
            );
        }
        if count - done >= lanes {
            let out = &mut out[done * channels..][..lanes * channels];
            odd_vector(shape, &from(done)[..axes.len()], out, kernel);
            done += lanes;
        }
    }
}

/// Up to a vector of any points. Those outside the domain are moved to the origin, so that no kernel
/// ever meets a NaN or a cell that does not fit an integer.
fn odd_vector(shape: Shape, axes: &[&[f32]], out: &mut [f32], kernel: WholeVectors<'_>) {
    let Shape { lanes, channels, top_frequency, onto } = shape;
    let (count, mut outside) = (out.len() / channels, 0u32);
    let (mut positions, mut samples) = ([[0.0; MAX_LANES]; 3], [0.0; 4 * MAX_LANES]);
    for (axis, copy) in axes.iter().zip(&mut positions) {
        for (lane, (&position, copy)) in axis[..count].iter().zip(copy).enumerate() {
            if (position * top_frequency).abs() < DOMAIN_LIMIT {
                *copy = position;
            } else {
                outside |= 1 << lane;
            }
        }
    }
    if onto == Onto::Output {
        samples[..out.len()].copy_from_slice(out);
    }
    let positions = positions.each_ref().map(|axis| &axis[..]);
    kernel(&positions[..axes.len()], f32::INFINITY.to_bits(), &mut samples[..lanes * channels]);
    out.copy_from_slice(&samples[..out.len()]);
    while outside != 0 {
        out[outside.trailing_zeros() as usize * channels..][..channels].fill(OUTSIDE_DOMAIN);
        outside &= outside - 1;
    }
}

/// Stores the `C` floats that `noise` gives for each point.
#[inline(always)]
pub(in crate::kernel) fn map_channels<S: Simd, const D: usize, const C: usize>(
    simd: S,
    axes: &[&[f32]],
    top_frequency: f32,
    out: &mut [f32],
    noise: impl Fn([F32<S>; D]) -> [F32<S>; C] + Copy,
) {
    map(
        simd,
        axes,
        top_frequency,
        Onto::Nothing,
        out,
        #[inline(always)]
        move |position, _| noise(position),
    );
}
