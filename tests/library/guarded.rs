//! Buffers that end at a page which may not be touched, and so start at any multiple of 4 bytes.
#![cfg(unix)]
#![allow(unsafe_code)]

use crate::cases::{every_noise, uniform};
use crate::subject::{Samples, UNTOUCHED, assert_same_bits, every_backend, separate};
use isonoise::Points;

/// A multiple of every page size.
const SPAN: usize = 1 << 16;

struct Guarded(*mut libc::c_void);

impl Guarded {
    fn new() -> Self {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: a fresh mapping, of which only the first half is opened.
        unsafe {
            let base = libc::mmap(std::ptr::null_mut(), 2 * SPAN, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(base, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(base, SPAN, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self(base)
        }
    }

    fn holding(&mut self, values: &[f32]) -> &mut [f32] {
        // SAFETY: the open half is mapped, zeroed at first, and borrowed with `self`.
        let open = unsafe { std::slice::from_raw_parts_mut(self.0.cast(), SPAN / 4) };
        let end = &mut open[SPAN / 4 - values.len()..];
        end.copy_from_slice(values);
        end
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: `new` mapped this range.
        unsafe { libc::munmap(self.0, 2 * SPAN) };
    }
}

#[test]
fn every_count_of_points_stays_inside_its_buffers() {
    let (mut inputs, mut output) = ([(); 4].map(|()| Guarded::new()), Guarded::new());
    let mut random = uniform();
    for (noise, dimensions) in every_noise() {
        for count in 0..=70 {
            let mut along = |_| (0..count).map(|_| random() - 0.5).collect();
            let axes: Vec<Vec<f32>> = (0..dimensions).map(&mut along).collect();
            let packed: Vec<f32> =
                (0..count * dimensions).map(|at| axes[at % dimensions][at / dimensions]).collect();
            let expected = noise.reference(&axes);

            let [spare, rest @ ..] = &mut inputs;
            let held: Vec<_> =
                rest.iter_mut().zip(&axes).map(|(page, axis)| page.holding(axis)).collect();
            let interleaved = match dimensions {
                2 => Points::interleaved::<2>(spare.holding(&packed).as_chunks().0),
                _ => Points::interleaved::<3>(spare.holding(&packed).as_chunks().0),
            };
            for options in every_backend() {
                for points in [separate(&held), interleaved.unwrap()] {
                    let out = output.holding(&vec![UNTOUCHED; expected.len()]);
                    noise.at_points(&points, &options, out).unwrap();
                    assert_same_bits(out, &expected, (&noise, options));
                }
            }
        }
    }
}

#[test]
fn every_width_of_grid_stays_inside_its_buffer() {
    let mut output = Guarded::new();
    for (noise, dimensions) in every_noise() {
        for width in 0..=70 {
            let grid = Samples::new(dimensions, [width, 9, 3], 0.001);
            let expected = noise.reference(&grid.axes());
            for options in every_backend() {
                let out = output.holding(&vec![UNTOUCHED; expected.len()]);
                noise.on_grid(&grid, &options, out).unwrap();
                assert_same_bits(out, &expected, (&noise, options));
            }
        }
    }
}
