//! Asking Worley noise about its points.

use super::noises::IsonoiseWorley;
use crate::ffi::batch::first;
use crate::ffi::memory::{self, Versioned};
use crate::ffi::status::{IsonoiseStatus, Outcome, guard};
use crate::noise::FeaturePoint;

/// Writes where the first layer's point lies inside a cell of the world, from 0 to 1 along each axis.
/// cell and offset hold dimensions values, 2 or 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_worley_feature_point(
    noise: *const IsonoiseWorley,
    dimensions: u32,
    cell: *const i32,
    offset: *mut f32,
) -> IsonoiseStatus {
    guard(|| {
        let (noise, cell) = (memory::required(noise)?, memory::coordinates(cell, dimensions)?);
        let offset = memory::output(offset, 3, dimensions as usize)?;
        match dimensions {
            2 => offset.copy_from_slice(&noise.feature_point::<2>(first(cell))?),
            _ => offset.copy_from_slice(&noise.feature_point(cell)?),
        }
        Ok(())
    })
}

/// The feature point of Worley's first layer that is nearest to a position. In 2D each z is 0.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct IsonoiseFeaturePoint {
    pub struct_size: u32,
    /// The cell of the world that holds it: the same from any origin, and not wrapped by the period.
    pub cell: [i32; 3],
    /// Where it lies, in the units of the position asked about.
    pub position: [f32; 3],
    /// How far away it is, in cells: the first layer's F1.
    pub distance: f32,
    /// The first layer's cell value.
    pub value: f32,
}

impl Versioned for IsonoiseFeaturePoint {
    type Rust = ();

    fn defaults() -> Self {
        Self::default()
    }

    fn to_rust(self) -> Outcome {
        Ok(())
    }
}

impl<const D: usize> From<FeaturePoint<D>> for IsonoiseFeaturePoint {
    fn from(point: FeaturePoint<D>) -> Self {
        let (distance, value) = (point.distance, point.value);
        let mut padded = Self { distance, value, ..Self::default() };
        padded.cell[..D].copy_from_slice(&point.cell);
        padded.position[..D].copy_from_slice(&point.position);
        padded
    }
}

/// Readies the struct to be written by isonoise_worley_nearest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_feature_point_init(
    point: *mut IsonoiseFeaturePoint,
    size: usize,
) -> IsonoiseStatus {
    memory::init(point, size)
}

/// Finds the first layer's feature point that is nearest, in the noise's metric, to a position of
/// dimensions floats, 2 or 3. Of points equally near, the one with the lowest cell value wins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn isonoise_worley_nearest(
    noise: *const IsonoiseWorley,
    dimensions: u32,
    position: *const f32,
    out: *mut IsonoiseFeaturePoint,
) -> IsonoiseStatus {
    guard(|| {
        let (noise, size) = (memory::required(noise)?, memory::struct_size(out)?);
        let position = memory::coordinates(position, dimensions)?;
        let point = match dimensions {
            2 => noise.nearest::<2>(first(position))?.into(),
            _ => noise.nearest(position)?.into(),
        };
        memory::write(out, size, &point);
        Ok(())
    })
}
