//! The hash of the seeded noises.

use crate::constants::seeded::{AXIS_MULTIPLIERS, VALUE_MULTIPLIER};
use crate::constants::shifted::{FOLDS, MULTIPLIERS, SALT_STEPS, SHIFT_BIT, SHIFT_STEP, SIGN};
use crate::kernel::parts::lattice::{Between, Fade, Spacing, locate, wrap};
use crate::noise::{Lattice, Layer, Octaves};
use crate::simd::{F32, Simd, U32, opaque};

/// A [`Layer`] in each lane.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct LayerLanes<S: Simd> {
    pub frequency: F32<S>,
    pub weight: F32<S>,
    salt: [U32<S>; 3],
    shift: [F32<S>; 3],
    period: [u32; 3],
    lead: [u32; 3],
}

impl<S: Simd> LayerLanes<S> {
    #[inline(always)]
    pub fn splat(simd: S, layer: &Layer) -> Self {
        Self {
            frequency: F32::splat(simd, layer.frequency),
            weight: F32::splat(simd, layer.weight),
            salt: each!(axis in 0..3 => U32::splat(simd, layer.salt[axis])),
            shift: each!(axis in 0..3 => F32::splat(simd, layer.shift[axis])),
            period: layer.period,
            lead: layer.lead,
        }
    }

    /// For layers known to have none, so that the compiler drops the branches and calls for it.
    #[inline(always)]
    pub fn without_period(self) -> Self {
        Self { period: [0; 3], ..self }
    }

    /// From one to a vector of layers, which have no period.
    #[inline(always)]
    pub fn side_by_side(simd: S, layers: &[Layer]) -> Self {
        let mut all = Self::splat(simd, &layers[0]).without_period();
        let mut lanes = U32::lane_numbers(simd);
        for layer in &layers[1..] {
            lanes = lanes - 1;
            let (here, layer) = (lanes.equal(lanes.constant(0)), Self::splat(simd, layer));
            all.frequency = here.select(layer.frequency, all.frequency);
            all.weight = here.select(layer.weight, all.weight);
            all.salt = each!(axis in 0..3 => here.select_ints(layer.salt[axis], all.salt[axis]));
            all.shift = each!(axis in 0..3 => here.select(layer.shift[axis], all.shift[axis]));
        }
        all
    }

    /// A vector of shifted layers from `first`, with no period or origin. That is faster than listing them.
    #[inline(always)]
    pub fn from_octaves(simd: S, octaves: &Octaves, first: u32) -> Self {
        let numbers = U32::lane_numbers(simd) + first;
        let (mut frequency, mut weight) =
            (F32::splat(simd, octaves.frequency), F32::splat(simd, 1.0));
        let (mut countdown, one) = (numbers, F32::splat(simd, 1.0));
        for _ in 1..octaves.octaves {
            let later = numbers.constant(0).signed_less(countdown);
            frequency = frequency * later.select(one.constant(octaves.lacunarity), one);
            weight = weight * later.select(one.constant(octaves.gain), one);
            countdown = countdown - 1;
        }
        let salts = each!(axis in 0..3 => octaves.salt(0, axis));
        Self::numbered(octaves.lattice, salts, numbers, [frequency, weight])
    }

    /// The shifted layers with these numbers, given the first layer's salts.
    #[inline(always)]
    pub fn numbered(
        lattice: Lattice,
        salts: [u32; 3],
        numbers: U32<S>,
        [frequency, weight]: [F32<S>; 2],
    ) -> Self {
        let salt = each!(axis in 0..3 => numbers * SALT_STEPS[axis] + salts[axis]);
        let shift = each!(axis in 0..3 => (salt[axis] >> SHIFT_BIT).signed_to_float() * SHIFT_STEP + lattice.least_shift());
        Self { frequency, weight, salt, shift, period: [0; 3], lead: [0; 3] }
    }

    /// Where positions lie along an axis, in cells.
    #[inline(always)]
    pub fn coordinate(&self, axis: usize, position: F32<S>) -> F32<S> {
        position * self.frequency + self.shift[axis]
    }

    /// Where they lie in the lattice. `HIGH` is the full hash and the quintic fade.
    #[inline(always)]
    pub fn between<const HIGH: bool>(&self, axis: usize, position: F32<S>) -> Between<S> {
        let (cell, within) = locate(self.coordinate(axis, position));
        let fade = if const { HIGH } { Fade::quintic(within) } else { Fade::cubic(within) };
        Between { keys: self.keys_around::<HIGH>(axis, cell), fade }
    }

    #[inline(always)]
    pub fn keys_around<const HIGH: bool>(&self, axis: usize, cell: U32<S>) -> [U32<S>; 2] {
        let keys = self.keys(axis);
        if const { HIGH } {
            return keys.folded_pair(cell);
        }
        let key = keys.of(cell);
        [key, keys.next(key)]
    }

    #[inline(always)]
    pub fn keys(&self, axis: usize) -> AxisKeys<S> {
        AxisKeys {
            multiplier: AXIS_MULTIPLIERS[axis],
            fold: FOLDS[axis],
            salt: self.salt[axis],
            period: self.period[axis],
            lead: self.lead[axis],
        }
    }
}

/// The spacing of the seeded lattice noises.
pub(in crate::kernel) struct Seeded<const HIGH: bool>;

impl<const HIGH: bool> Spacing for Seeded<HIGH> {
    type Layer = Layer;

    #[inline(always)]
    fn between<S: Simd>(layer: &Layer, axis: usize, position: F32<S>) -> Between<S> {
        LayerLanes::splat(position.simd(), layer).between::<HIGH>(axis, position)
    }
}

/// One axis's share of a cell's key; the key is the xor of the shares. Stepping to a neighbour
/// takes an addition, not a multiplication.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct AxisKeys<S: Simd> {
    multiplier: u32,
    fold: u32,
    salt: U32<S>,
    period: u32,
    lead: u32,
}

impl<S: Simd> AxisKeys<S> {
    #[inline(always)]
    pub fn new(simd: S, layer: &Layer, axis: usize) -> Self {
        let salt = U32::splat(simd, layer.salt[axis]);
        Self {
            multiplier: AXIS_MULTIPLIERS[axis],
            fold: FOLDS[axis],
            salt,
            period: layer.period[axis],
            lead: layer.lead[axis],
        }
    }

    #[inline(always)]
    pub fn of(self, cell: U32<S>) -> U32<S> {
        let cell = if self.period == 0 { cell } else { self.in_period(cell) };
        cell * self.multiplier + self.salt
    }

    #[inline(always)]
    fn in_period(self, cell: U32<S>) -> U32<S> {
        let cell = wrap(cell, self.period);
        if self.lead == 0 {
            return cell;
        }
        let left = self.period - self.lead;
        (cell ^ SIGN)
            .signed_less(cell.constant(left ^ SIGN))
            .select_ints(cell + self.lead, cell - left)
    }

    /// The shares of a cell and of the next, [folded](Self::folded).
    #[inline(always)]
    pub fn folded_pair(self, cell: U32<S>) -> [U32<S>; 2] {
        let key = self.of(cell);
        [self.folded(key), self.folded(self.next(key))]
    }

    /// The first step of the full hash, which is taken on each axis's share alone.
    #[inline(always)]
    pub fn folded(self, key: U32<S>) -> U32<S> {
        key ^ key >> self.fold
    }

    #[inline(always)]
    pub fn next(self, key: U32<S>) -> U32<S> {
        if self.period == 0 {
            return key + self.multiplier;
        }
        key.equal(self.last()).select_ints(self.salt, key + self.multiplier)
    }

    #[inline(always)]
    pub fn previous(self, key: U32<S>) -> U32<S> {
        if self.period == 0 {
            return key - self.multiplier;
        }
        key.equal(self.salt).select_ints(self.last(), key - self.multiplier)
    }

    /// The share of the period's last cell.
    #[inline(always)]
    fn last(self) -> U32<S> {
        self.salt + self.period.wrapping_sub(1).wrapping_mul(self.multiplier)
    }
}

/// A cell's random number, from −2³¹ to 2³¹.
#[inline(always)]
pub(in crate::kernel) fn cell_number<S: Simd>(key: U32<S>) -> F32<S> {
    (key * VALUE_MULTIPLIER).signed_to_float()
}

/// The rest of the full hash, given the xor of the folded shares.
#[inline(always)]
pub(in crate::kernel) fn mixed<S: Simd>(folded: U32<S>) -> U32<S> {
    let word = folded * MULTIPLIERS[0];
    // For each bit that is shifted out of a constant's product, the compiler would multiply again.
    (word ^ word >> 15) * opaque(MULTIPLIERS[1])
}

/// `value`, negated where that bit of the hash is set.
#[inline(always)]
pub(in crate::kernel) fn signed_by<S: Simd>(hash: U32<S>, bit: u32, value: F32<S>) -> F32<S> {
    (hash << (31 - bit) & SIGN ^ value.bits()).as_float_bits()
}
