//! The plain algorithm: find the simplex around each position, and add what its corners give.

use crate::constants::seeded::CELL;
use crate::constants::simplex::{COUNTER, Skew, THIRD};
use crate::kernel::parts::keys::{LayerLanes, mixed, signed_by};
use crate::kernel::parts::lattice::Fade;
use crate::kernel::points::cells::{CellLayer, Cells};
use crate::kernel::points::fractal::FractalLayer;
use crate::simd::{Entries, F32, Mask, Simd, U32};

/// The gradient of the lattice point with this folded key.
#[inline(always)]
pub(super) fn gradient<S: Simd, const D: usize>(key: U32<S>) -> [F32<S>; 3] {
    gradient_of::<S, D>(mixed(key))
}

#[inline(always)]
fn gradient_of<S: Simd, const D: usize>(hash: U32<S>) -> [F32<S>; 3] {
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

#[inline(always)]
fn way_from<S: Simd, const D: usize>(point: [F32<S>; D], place: [F32<S>; D]) -> [F32<S>; D] {
    let start = place_of(point);
    each!(axis in 0..D => place[axis] - start[axis])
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

/// The way from a cell's first corner, and for each corner between that and the last, the axes that it has stepped along.
#[derive(Clone, Copy)]
struct Path<S: Simd, const D: usize> {
    way: [F32<S>; D],
    stepped: [[Mask<S>; 3]; 2],
}

impl<S: Simd, const D: usize> Path<S, D> {
    #[inline(always)]
    fn new(way: [F32<S>; D]) -> Self {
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
        Self { way, stepped }
    }

    /// That of the corner with this number, from 0 to `D`.
    #[inline(always)]
    fn key(&self, keys: &[[U32<S>; 2]; D], step: usize) -> U32<S> {
        let shares = each!(axis in 0..D => match step {
            0 => keys[axis][0],
            _ if step >= D => keys[axis][1],
            _ => self.stepped[(step - 1) % 2][axis].select_ints(keys[axis][1], keys[axis][0]),
        });
        shares[0] ^ if const { D == 3 } { shares[1] ^ shares[D - 1] } else { shares[1] }
    }

    /// What the corners give, in cells. `gradient` takes a corner's number, from 0 to `D`.
    #[inline(always)]
    fn sum<const C: usize>(&self, gradient: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; C] {
        let (Skew { stretch, pull, .. }, Self { way, stepped }) = (const { Skew::of(D) }, *self);
        let mut total = corner::<S, D, C>(gradient(0), way);
        unrolled!(for before in 0..D {
            let (back, mut moved) = ((before + 1) as f32 * pull, way);
            unrolled!(for axis in 0..D {
                let mut step = way[0].constant(back - stretch);
                if before + 1 < D {
                    step = stepped[before % 2][axis].select(step, step.constant(back));
                }
                moved[axis] = way[axis] + step;
            });
            let given = corner::<S, D, C>(gradient(before + 1), moved);
            for channel in 0..C {
                total[channel] = total[channel] + given[channel];
            }
        });
        total
    }
}

impl<S: Simd> Corners<S> {
    /// The value before its weight, and its slopes in cells.
    #[inline(always)]
    pub fn bare<const D: usize, const C: usize>(&self, place: [F32<S>; D]) -> [F32<S>; C] {
        let first = point_below(place);
        let (keys, path) = (
            each!(axis in 0..D => <Points as Cells<D>>::keys(&self.0, axis, first[axis])),
            Path::new(way_from(first, place)),
        );
        path.sum(
            #[inline(always)]
            |step| gradient::<S, D>(path.key(&keys, step)),
        )
    }

    #[inline(always)]
    fn weighted<const C: usize>(&self, bare: [F32<S>; C]) -> [F32<S>; C] {
        let LayerLanes { weight, frequency, .. } = self.0;
        each!(channel in 0..C => bare[channel] * if channel == 0 { weight } else { weight * frequency })
    }
}

pub(super) struct Points;

impl<const D: usize> Cells<D> for Points {
    const NUMBERS: usize = D;
    const ENTRIES: Entries = Entries::Whole;
    const LEAST_TABLE: usize = if D == 3 { 16 } else { 2 };
    const FOURS: usize = 1;

    #[inline(always)]
    fn cell<S: Simd>(place: [F32<S>; D]) -> [F32<S>; D] {
        point_below(place)
    }

    #[inline(always)]
    fn keys<S: Simd>(layer: &LayerLanes<S>, axis: usize, cell: F32<S>) -> [U32<S>; 2] {
        layer.without_period().keys(axis).folded_pair(counted(cell))
    }

    #[inline(always)]
    fn hashes<S: Simd>(way: [F32<S>; D], keys: &[[U32<S>; 2]; D], _: usize) -> [U32<S>; 4] {
        let path = Path::new(way);
        each!(step in 0..4 => mixed(path.key(keys, step.min(D))))
    }

    #[inline(always)]
    fn numbers<S: Simd>(hash: U32<S>) -> [F32<S>; 3] {
        gradient_of::<S, D>(hash)
    }

    #[inline(always)]
    fn way<S: Simd>(place: [F32<S>; D], cell: [F32<S>; D]) -> [F32<S>; D] {
        way_from(cell, place)
    }
}

impl<S: Simd, const D: usize, const C: usize> CellLayer<S, D, C> for Corners<S> {
    type Cells = Points;

    #[inline(always)]
    fn within(&self, fades: [Fade<S>; D], corner: impl Fn(usize) -> [F32<S>; 3]) -> [F32<S>; C] {
        let path @ Path { stepped: [[x, y, _], [later_x, later_y, _]], .. } =
            Path::new(each!(axis in 0..D => fades[axis].linear));
        self.weighted(path.sum(
            #[inline(always)]
            |step| match (step, D) {
                (1, 2) => either(x, corner(1), corner(2)),
                (1, _) => either(x, corner(1), either(y, corner(2), corner(4))),
                (2, 3) => either(later_x, either(later_y, corner(3), corner(5)), corner(6)),
                _ => corner((1 << step) - 1),
            },
        ))
    }

    #[inline(always)]
    fn of_hashes(&self, way: [F32<S>; D], fours: &[[U32<S>; 4]]) -> [F32<S>; C] {
        self.weighted(Path::new(way).sum(
            #[inline(always)]
            |step| gradient_of::<S, D>(fours[0][step]),
        ))
    }
}

#[inline(always)]
fn either<S: Simd>(mask: Mask<S>, yes: [F32<S>; 3], no: [F32<S>; 3]) -> [F32<S>; 3] {
    each!(axis in 0..3 => mask.select(yes[axis], no[axis]))
}

#[inline(always)]
fn corner<S: Simd, const D: usize, const C: usize>(
    g: [F32<S>; 3],
    way: [F32<S>; D],
) -> [F32<S>; C] {
    let [x, y, z] = [way[0], way[1], way[D - 1]];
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
        self.weighted(
            self.bare::<D, C>(each!(axis in 0..D => self.0.coordinate(axis, position[axis]))),
        )
    }
}
