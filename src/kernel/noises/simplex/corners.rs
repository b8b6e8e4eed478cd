//! The plain algorithm: find the simplex around each position, and add what its corners give.

use crate::constants::seeded::CELL;
use crate::constants::simplex::{COUNTER, Skew, THIRD};
use crate::kernel::parts::keys::{LayerLanes, mixed, signed_by};
use crate::kernel::points::fractal::FractalLayer;
use crate::simd::{F32, Simd, U32};

/// The gradient of the lattice point with this folded key.
#[inline(always)]
pub(super) fn gradient<S: Simd, const D: usize>(key: U32<S>) -> [F32<S>; 3] {
    let hash = mixed(key);
    let first = hash.signed_to_float();
    if const { D == 2 } {
        let (second, full) = ((hash + (1 << 30)).signed_to_float(), first.constant(CELL));
        return [first * (full - first.abs()), second * (full - second.abs()), first];
    }
    let (second, third) = ((hash + THIRD).signed_to_float(), (hash + 2 * THIRD).signed_to_float());
    [first, signed_by(hash, 21, second), signed_by(hash, 20, third)]
}

#[inline(always)]
fn sum<S: Simd, const D: usize>(axes: [F32<S>; D]) -> F32<S> {
    if const { D == 3 } { (axes[0] + axes[1]) + axes[D - 1] } else { axes[0] + axes[1] }
}

/// The lattice point at or below each place.
#[inline(always)]
pub(super) fn point_below<S: Simd, const D: usize>(place: [F32<S>; D]) -> [F32<S>; D] {
    let [own, shared] = const { Skew::inverse(D) };
    let pushed = sum(place) * shared;
    each!(axis in 0..D => (place[axis] * own + pushed).floor())
}

#[inline(always)]
pub(super) fn place_of<S: Simd, const D: usize>(point: [F32<S>; D]) -> [F32<S>; D] {
    let Skew { stretch, pull, .. } = const { Skew::of(D) };
    let pulled = sum(point) * pull;
    each!(axis in 0..D => point[axis] * stretch - pulled)
}

/// What a lattice point's coordinate is to the hash.
#[inline(always)]
pub(super) fn counted<S: Simd>(coordinate: F32<S>) -> U32<S> {
    (coordinate + COUNTER).bits()
}

/// A point's reach less a squared distance, and what that leaves of its ramp.
#[derive(Clone, Copy)]
pub(super) struct Falloff<S: Simd> {
    room: F32<S>,
    pub share: F32<S>,
}

impl<S: Simd> Falloff<S> {
    #[inline(always)]
    pub fn new(room: F32<S>) -> Self {
        let room = room.max(room.constant(0.0));
        Self { room, share: (room * room) * (room * room) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Corners<S: Simd>(LayerLanes<S>);

impl<S: Simd> Corners<S> {
    /// The value before its weight, and its slopes in cells.
    #[inline(always)]
    pub fn bare<const D: usize, const C: usize>(&self, place: [F32<S>; D]) -> [F32<S>; C] {
        let Skew { stretch, pull, .. } = const { Skew::of(D) };
        let first = point_below(place);
        let keys = each!(axis in 0..D => self.0.keys(axis).folded_pair(counted(first[axis])));
        let start = place_of(first);
        let way = each!(axis in 0..D => place[axis] - start[axis]);

        // The corners step along each axis in turn, from the longest way to the shortest.
        let (x, y, z) = (way[0], way[1], way[D - 1]);
        let (x_y, y_x) = (y.less_or_equal(x), x.less(y));
        let stepped = if const { D == 2 } {
            [[x_y, y_x, x_y]; 2]
        } else {
            let (x_z, z_x, y_z, z_y) =
                (z.less_or_equal(x), x.less(z), z.less_or_equal(y), y.less(z));
            [[x_y & x_z, y_x & y_z, z_x & z_y], [x_y | x_z, y_x | y_z, z_x | z_y]]
        };

        let mut total = corner::<S, D, C>(each!(axis in 0..D => keys[axis][0]), way);
        unrolled!(for before in 0..D {
            let back = (before + 1) as f32 * pull;
            let (mut key, mut moved) = (each!(axis in 0..D => keys[axis][1]), way);
            unrolled!(for axis in 0..D {
                let mut step = x.constant(back - stretch);
                if before + 1 < D {
                    let stepped = stepped[before % 2][axis];
                    key[axis] = stepped.select_ints(key[axis], keys[axis][0]);
                    step = stepped.select(step, x.constant(back));
                }
                moved[axis] = way[axis] + step;
            });
            let given = corner::<S, D, C>(key, moved);
            for channel in 0..C {
                total[channel] = total[channel] + given[channel];
            }
        });
        total
    }
}

#[inline(always)]
fn corner<S: Simd, const D: usize, const C: usize>(
    keys: [U32<S>; D],
    way: [F32<S>; D],
) -> [F32<S>; C] {
    let key = keys[0] ^ if const { D == 3 } { keys[1] ^ keys[D - 1] } else { keys[1] };
    let (g, [x, y, z]) = (gradient::<S, D>(key), [way[0], way[1], way[D - 1]]);
    let reach = x.constant(const { Skew::of(D).reach });
    let (room, ramp) = match const { D == 3 } {
        true => ((reach - z * z) - x * x, g[2] * z + g[0] * x),
        false => (reach - x * x, g[0] * x),
    };
    let (Falloff { room, share }, ramp) = (Falloff::new(room - y * y), ramp + g[1] * y);
    let (mut given, fading) = ([share * ramp; C], room * room * room * 8.0 * ramp);
    for axis in 0..C - 1 {
        given[1 + axis] = share * g[axis] - fading * way[axis];
    }
    given
}

impl<S: Simd, const C: usize> FractalLayer<S, C> for Corners<S> {
    #[inline(always)]
    fn new(lanes: LayerLanes<S>) -> Self {
        Self(lanes.without_period())
    }

    #[inline(always)]
    fn at<const D: usize>(&self, position: [F32<S>; D]) -> [F32<S>; C] {
        let LayerLanes { weight, frequency, .. } = self.0;
        let bare =
            self.bare::<D, C>(each!(axis in 0..D => self.0.coordinate(axis, position[axis])));
        each!(channel in 0..C => bare[channel] * if channel == 0 { weight } else { weight * frequency })
    }
}
