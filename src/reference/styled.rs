//! Summing the layers of Perlin and Simplex.

use super::{Reference, perlin, simplex};
use crate::noise::{Layer, PerlinPlan, SimplexPlan, Style, StyledLayers, WithGradient};

/// A layer's value and its derivative along each axis, times its `weight`.
type Formula = fn(&Layer, &[f32]) -> [f32; 4];

fn sum(layers: &StyledLayers, formula: Formula, position: &[f32]) -> [f32; 4] {
    let shaping = layers.shaping;
    let ([scale, offset], pull) = (shaping.line(), shaping.feedback * 0.5);
    let (mut total, mut damping) = ([0.0; 4], [1.0, 0.0, 0.0, 0.0]);
    for (layer, weight) in layers.fractal.layers.iter().zip(layers.weights) {
        let bare = formula(layer, position);
        if shaping.is_sum() {
            total = [0, 1, 2, 3].map(|channel| total[channel] + bare[channel]);
            continue;
        }
        let scale = if shaping.style != Style::Smooth && bare[0] < 0.0 { -scale } else { scale };
        let shaped = bare[0] * scale + offset;
        // From 1 where the layer is highest, down to 1 − feedback.
        let factor = shaped * pull + (1.0 - pull);
        for axis in 1..4 {
            let slope = bare[axis] * scale * damping[0];
            total[axis] += (slope + shaped * damping[axis]) * weight;
            damping[axis] = damping[axis] * factor + slope * pull;
        }
        total[0] += shaped * damping[0] * weight;
        damping[0] *= factor;
    }
    // Where every layer is on a ridge, rounding can take the sum past 1.
    total[0] = total[0].clamp(-1.0, 1.0);
    total
}

macro_rules! references {
    ($($plan:ident: $formula:path;)*) => {$(
        impl Reference for $plan {
            fn write(&self, position: &[f32], out: &mut [f32]) {
                let all = self.0.with_layers(|layers| sum(layers, $formula, position));
                out.copy_from_slice(&all[..out.len()]);
            }
        }

        impl Reference for WithGradient<'_, $plan> {
            fn write(&self, position: &[f32], out: &mut [f32]) {
                self.plan.write(position, out);
            }
        }
    )*};
}

references! {
    PerlinPlan: perlin::layer;
    SimplexPlan: simplex::layer;
}

#[cfg(test)]
pub(super) mod tests {
    /// Climbs to the most that a layer can give in a cell, were each corner to have the best gradient.
    /// `reaching` takes the way from a corner in the lattice to that in space, and to the corner's share.
    pub fn assert_peak_is_just_under_one(
        dimensions: usize,
        gradient: fn(u32, usize) -> [f32; 3],
        reaching: impl Fn([f32; 3]) -> ([f32; 3], f32),
    ) {
        // Every gradient comes with its mirror images, so only the sizes matter.
        let mut sizes: Vec<_> = (0..512)
            .map(|step| gradient((step << 22) | ((step / 4 % 4) << 20), dimensions).map(f32::abs))
            .collect();
        sizes.push(gradient(1 << 31, dimensions).map(f32::abs));
        sizes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        sizes.dedup();
        let most = |place: [f32; 3]| {
            let given = |corner: usize| {
                let (way, share) =
                    reaching([0, 1, 2].map(|axis| place[axis] - (corner >> axis & 1) as f32));
                let ramps =
                    sizes.iter().map(|g| (0..3).map(|axis| g[axis] * way[axis].abs()).sum());
                if share > 0.0 { share * ramps.fold(0.0, f32::max) } else { 0.0 }
            };
            (0..1 << dimensions).map(given).sum::<f32>()
        };
        let (mut random, mut peak) = (fastrand::Rng::with_seed(1), 0.0f32);
        for _ in 0..12 {
            let (mut best, mut place) = (0.0, [0.5; 3]);
            for step in 0..200 {
                let mut tried = place.map(|axis| {
                    (axis + (random.f32() - 0.5) * 0.965f32.powi(step)).clamp(0.0, 1.0)
                });
                tried[dimensions..].fill(0.0);
                let found = most(tried);
                (best, place) = if found > best { (found, tried) } else { (best, place) };
            }
            peak = peak.max(best);
        }
        assert!((0.998..0.999_95).contains(&peak), "{dimensions}D: {peak}");
    }
}
