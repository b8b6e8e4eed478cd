//! Whether a recipe tiles: whether each side of the texture has the values of the opposite one.

use super::canvas::Canvas;
use super::ranges::Ranges;
use isonoise::{Error, Noise, Options, Points, Recipe};

/// Of a channel's range. A sine with 6.2832 for its whole turn passes.
const TOLERANCE: f32 = 1e-4;
/// The far side is known only to within rounding, and a step may lie right on it.
const NUDGES: [f32; 5] = [1.0 - 2e-6, 1.0 - 1e-6, 1.0, 1.0 + 1e-6, 1.0 + 2e-6];

/// Positions all over the box, and off every lattice: Roberts's sequence.
fn scattered(canvas: &Canvas, count: usize) -> Vec<[f32; 3]> {
    const STEPS: [f64; 3] = [0.819_172_513_396, 0.671_043_606_704, 0.549_700_477_902];
    let place = |index, axis: usize| (index as f64 * STEPS[axis]).fract() * canvas.extent[axis];
    (1..=count).map(|index| [0, 1, 2].map(|axis| place(index, axis) as f32)).collect()
}

/// The first axis across which the recipe has a seam.
pub fn find(
    recipe: &Recipe<'_>,
    canvas: &Canvas,
    channels: usize,
    options: &Options,
) -> Result<Option<usize>, Error> {
    let dimensions = 2 + usize::from(canvas.shape.volume);
    let longest = canvas.shape.size.into_iter().max().unwrap_or(1) as usize;
    let positions = scattered(canvas, longest.pow(dimensions as u32 - 1).clamp(256, 16_384));
    let sample = |fixed: Option<(usize, f32)>| {
        let along = |axis: usize| match fixed {
            Some((across, place)) if across == axis => vec![place; positions.len()],
            _ => positions.iter().map(|position| position[axis]).collect(),
        };
        let ([x, y, z], mut values) = ([0, 1, 2].map(along), vec![0.0; positions.len() * channels]);
        let points = if dimensions == 3 {
            Points::separate([&x[..], &y, &z])?
        } else {
            Points::separate([&x[..], &y])?
        };
        recipe.points(&points, options, &mut values).map(|()| values)
    };
    let mut ranges = Ranges::new();
    ranges.widen(&sample(None)?);
    let slack = |channel| {
        let [low, high] = ranges.of(channel, channels);
        (TOLERANCE * (high - low) + 4.0 * f32::EPSILON * high.max(-low)).max(0.0)
    };
    let slacks: Vec<_> = (0..channels).map(slack).collect();
    for axis in 0..dimensions {
        let near = sample(Some((axis, 0.0)))?;
        let far =
            NUDGES.iter().map(|nudge| sample(Some((axis, canvas.extent[axis] as f32 * nudge))));
        let far = far.collect::<Result<Vec<_>, _>>()?;
        let joins = |at: usize| {
            // Fine layers change over every nudge, and a step over only one.
            let mut changes = [0, 1, 2, 3].map(|nudge| (far[nudge + 1][at] - far[nudge][at]).abs());
            changes.sort_by(f32::total_cmp);
            let slack = slacks[at % channels] + changes[2].max(0.0);
            let (value, others) = (near[at], far.iter().map(|side| side[at]));
            let is_between = others.clone().any(|other| other <= value + slack)
                && others.clone().any(|other| other >= value - slack);
            is_between || value.is_nan() && others.clone().any(f32::is_nan)
        };
        // One sample may lie on a step that runs across the side.
        if (0..near.len()).filter(|&at| !joins(at)).count() > channels {
            return Ok(Some(axis));
        }
    }
    Ok(None)
}
