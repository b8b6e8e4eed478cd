//! The functions that a recipe's own calls: one for each noise, and two for each coarse value.

use super::body::{self, Context, Warnings};
use super::call::ShaderCall;
use super::code::{Code, list};
use super::helpers::{Helpers, Variant};
use super::names::{self, Scope};
use crate::error::Error;
use crate::recipe::graph::sorted;
use crate::recipe::graph::{Node, Sampled, Site};
use std::collections::HashSet;

/// Compilers inline every layer that is written out, and take minutes over a whole world's, or crash. A recipe
/// that costs more than this, which is 16 layers of 3D Perlin noise, sums them in loops.
const MOST_WRITTEN_OUT: usize = 256;

/// Writes those of the noises that the chosen outputs need, and names the others. Each is named after the line that holds it.
pub(super) fn of_noises(
    context: &mut Context<'_>,
    chosen: u16,
    helpers: &mut Helpers,
) -> Result<(), Error> {
    let (folded, graph) = (context.folded, context.folded.graph);
    let needed = Vec::from_iter(
        graph
            .needed_by()
            .into_iter()
            .enumerate()
            .filter(|(_, by)| by & chosen != 0)
            .map(|(id, _)| id),
    );
    let with_channels = HashSet::<_>::from_iter(needed.iter().filter_map(|&id| {
        if let Node::Channel(site, _) = graph.nodes[id] { Some(site) } else { None }
    }));
    let mut cost = 0;
    for &id in &needed {
        if let Node::Site(index) = graph.nodes[id]
            && let site @ Site { sampled: Sampled::Noise(call), .. } = &graph.sites[index]
        {
            cost += call.with_mild_variables(0).check(site.coordinates.len())?;
        }
    }
    let owners = sorted(&context.names, |&(&id, _)| id);
    let line_ends = Vec::from_iter(context.text.match_indices('\n').map(|(end, _)| end as u32));
    for id in needed {
        let Node::Site(index) = graph.nodes[id] else { continue };
        let (site, owner) = (
            &graph.sites[index],
            owners
                .get(owners.partition_point(|&(&named, _)| named < id))
                .map_or(String::new(), |(_, name)| names::tidied(name)),
        );
        let mut claim =
            |kind: &str| helpers.claim(format!("{owner}_{kind}").trim_start_matches('_'));
        if let Sampled::Noise(call) = &site.sampled {
            let line = 1 + line_ends.partition_point(|&end| end < call.place_of("").offset) as u32;
            let call = ShaderCall::new(
                call,
                folded,
                site.coordinates.len(),
                with_channels.contains(&id),
                claim("noise"),
            );
            call.declare(line, cost > MOST_WRITTEN_OUT, helpers)?;
            context.calls.insert(index, call);
        } else {
            context.lattices.insert(index, claim("coarse"));
        }
    }
    Ok(())
}

/// Writes those of the coarse values. `declared` is the context's parameters with their types, each after a comma.
pub(super) fn of_lattices(
    context: &Context<'_>,
    declared: &str,
    scope: &Scope,
    helpers: &mut Helpers,
    warnings: &mut Warnings,
) {
    // A body's own coarse values come before it.
    for (&index, name) in sorted(&context.lattices, |&(&index, _)| index) {
        let site = &context.folded.graph.sites[index];
        let Sampled::Coarse { body, cell } = site.sampled else { continue };
        let (dimensions, mut scope) = (site.coordinates.len(), scope.clone());
        let lines = body::write(context, &[body], dimensions, &scope, warnings);
        let [sum, index, corner] = ["sum", "index", "corner"].map(|name| scope.claim(name));
        let place = Code::whole(format!("(floor(position) + {corner})"))
            .times(&Code::vector_or_number(&cell.map(Code::number)[..dimensions]));
        let arguments = list([place.to_string()].iter().chain(&context.parameters));
        let variant = Variant::new(dimensions);
        let blend = variant.fill_in(&format!(
            "var {sum}: $SLOPED = @level$D(0.0);
            for {index} in 0..=$LAST_CORNER {{
            let {corner}: $VEC = @corner$D({index});
            {sum} += @{name}_at({arguments}) * @corner_share$D({corner}, position - floor(position), $VEC($ZEROS) + 1.0);
            }}
            return {sum};"
        ));
        helpers.names.insert(format!("{name}_at"));
        helpers.provide_for(&(lines.clone() + &blend), &variant);
        helpers.text += &format!(
            "fn @{name}_at(position: vec{dimensions}{declared}) -> float {{\n{lines}\n}}\n\n"
        );
        helpers.text += "// That, lerped between the corners of a cell, and then its slopes. The position counts cells.\n";
        helpers.text += &format!(
            "fn @{name}(position: vec{dimensions}{declared}) -> vec{} {{\n{blend}\n}}\n\n",
            1 + dimensions
        );
    }
}
