//! The command-line baker.

mod bands;
mod files;
mod flags;
mod job;

use anyhow::Result;
use clap::Parser;
use flags::arguments::{Arguments, Command};
use flags::noises::Source;
use isonoise::Backend;
use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

/// Prints a line. A reader that has gone away is no reason to stop baking.
fn say(line: std::fmt::Arguments<'_>) {
    let _ = writeln!(std::io::stdout(), "{line}");
}

fn warn(line: impl std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "warning: {line}");
}

fn info() {
    say(format_args!("isonoise {}", env!("CARGO_PKG_VERSION")));
    for &backend in Backend::ALL {
        let state = match backend.is_available() {
            true if backend == Backend::best() => "available, and the default",
            true => "available",
            false => "not on this CPU",
        };
        say(format_args!("{backend:<10}{state}"));
    }
}

fn run(command: Command) -> Result<()> {
    let started = Instant::now();
    let bake = |source: Source, common| job::bake(&source, common, started);
    match &command {
        Command::Bake(recipe) => bake(recipe.source()?, &recipe.common),
        Command::Shader(shader) => shader.write(),
        Command::Worley(worley) => bake(worley.source()?, &worley.common),
        Command::Simple(simple) => bake(simple.source()?, &simple.common),
        Command::Gradient(gradient) => bake(gradient.source()?, &gradient.common),
        Command::Voronoi(voronoi) => bake(voronoi.source()?, &voronoi.common),
        Command::Value(value) => bake(value.source()?, &value.common),
        Command::Perlin(perlin) => bake(perlin.perlin()?, &perlin.common),
        Command::Simplex(simplex) => bake(simplex.simplex()?, &simplex.common),
        Command::Info => {
            info();
            Ok(())
        }
    }
}

fn main() -> ExitCode {
    let Err(error) = run(Arguments::parse().command) else { return ExitCode::SUCCESS };
    let _ = writeln!(std::io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}
