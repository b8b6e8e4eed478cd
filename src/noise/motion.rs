//! How evolution moves Worley's points.

use crate::constants::seeded::{SLOWEST, SPEED_BITS, TICKS_PER_LOOP, TICKS_PER_UNIT};
use crate::error::{Error, require};

/// Along an axis, a point's phase advances by `(phase & speed_bits) * ticks + drift`.
#[derive(Clone, Copy)]
pub(crate) struct Motion {
    pub speed_bits: u32,
    pub ticks: [u32; 3],
    pub drift: [u32; 3],
}

impl Motion {
    const STILL: Self = Self { speed_bits: SPEED_BITS, ticks: [0; 3], drift: [0; 3] };

    #[inline(always)]
    pub fn new(evolution: [f32; 3], period: f32, dimensions: usize) -> Result<Self, Error> {
        require((0.0..=f32::MAX).contains(&period), Error::BadEvolutionPeriod)?;
        if evolution == [0.0; 3] {
            return Ok(Self::STILL);
        }
        require(evolution.iter().all(|axis| axis.is_finite()), Error::BadEvolution)?;
        let ticks = |axis: usize| match period {
            0.0 => (f64::from(evolution[axis]) * TICKS_PER_UNIT) as i64 as u32,
            _ => ticks_in_loop(evolution[axis].into(), period.into()),
        };
        let [x, y, z] = [ticks(0), ticks(1), ticks(2)];
        let ticks =
            if dimensions == 2 { [x.wrapping_add(z), y.wrapping_add(z), 0] } else { [x, y, z] };
        if period == 0.0 {
            return Ok(Self { ticks, ..Self::STILL });
        }
        // Each point makes a whole number of round trips in a loop, from one to as many as keep its
        // speed within a cell a unit. Two speeds at least keep the points from moving in step.
        let speeds = 1 << ((period / 2.0) as u32).clamp(2, 256).ilog2();
        let drift = ticks.map(|ticks| ticks.wrapping_mul(SLOWEST));
        Ok(Self { speed_bits: (speeds - 1) * SLOWEST, ticks, drift })
    }

    #[inline(always)]
    pub fn is_still(&self) -> bool {
        self.ticks == [0; 3]
    }
}

/// The remainder is exact, so evolutions that are whole periods apart give the same ticks.
fn ticks_in_loop(evolution: f64, period: f64) -> u32 {
    (evolution.rem_euclid(period) / period * TICKS_PER_LOOP) as u32
}
