//! One point, in scalars and the noises' own short paths.

use super::Compiled;
use super::code::Value;
use super::moves::settled;
use crate::error::Error;
use crate::recipe::Recipe;

/// Writes each output, once every noise has taken its settings.
pub(in crate::recipe) fn run_one(
    Compiled { code, .. }: &Compiled,
    recipe: &Recipe<'_>,
    position: &[f32],
    out: &mut [f32],
) -> Result<(), Error> {
    // A recipe of the usual size allocates nothing.
    let (mut few, mut many) = ([0.0; 128], Vec::new());
    let values = few.get_mut(..code.values.len()).unwrap_or_else(|| {
        many.resize(code.values.len(), 0.0);
        &mut many
    });
    let world = recipe.world();
    for (id, (value, _)) in code.values.iter().enumerate() {
        match value {
            &Value::Position(axis) => values[id] = position[axis],
            Value::Noise(call, coordinates) => {
                let noise = code.calls[*call].noise_in(&world, code.dimensions, |id| values[id]);
                let at = [0, 1, coordinates.len() - 1].map(|axis| values[coordinates[axis]]);
                noise.calls().write_one(&at[..coordinates.len()], &mut values[id..=id])?;
            }
            other => values[id] = other.scalar(recipe, values),
        }
    }
    out.iter_mut().zip(&code.outputs).for_each(|(out, &id)| *out = settled(values[id]));
    Ok(())
}
