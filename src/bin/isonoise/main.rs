//! The command-line baker: [`flags`] become a plain [`job`], the job becomes [`bands`] of texels, and bands
//! become [`files`]. None knows those before it.

mod bands;
mod files;
mod flags;
mod job;
mod terminal;

use anyhow::Result;
use clap::Parser;
use flags::arguments::{Arguments, Command};
use isonoise::Backend;
use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;
use terminal::say;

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
    let job = match command {
        Command::Bake(recipe) => recipe.job(),
        Command::Shader(shader) => return shader.write(),
        Command::Worley(worley) => worley.job(),
        Command::Simple(simple) => simple.job(),
        Command::Gradient(gradient) => gradient.job(),
        Command::Voronoi(voronoi) => voronoi.job(),
        Command::Value(value) => value.job(),
        Command::Perlin(perlin) => perlin.perlin(),
        Command::Simplex(simplex) => simplex.simplex(),
        Command::Info => {
            info();
            return Ok(());
        }
    };
    job::bake(&job?, started)
}

fn main() -> ExitCode {
    let Err(error) = run(Arguments::parse().command) else { return ExitCode::SUCCESS };
    let _ = writeln!(std::io::stderr(), "error: {error:#}");
    ExitCode::FAILURE
}
