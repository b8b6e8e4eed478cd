//! Builds the C and C++ programs against the libraries that cargo has just made, and runs them.

#[cfg(feature = "bindings")]
mod generated;

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const GOLDEN: &str = "tests/vectors/golden.txt";
const WARNINGS: &str = "-O1 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -Iinclude";

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [said, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{command:?}: {}\n{said}{errors}", output.status);
    said.into_owned()
}

fn beside_this_test(name: &str) -> PathBuf {
    std::env::current_exe().unwrap().with_file_name(name)
}

fn shared_library() -> PathBuf {
    beside_this_test(&format!("{DLL_PREFIX}isonoise{DLL_SUFFIX}"))
}

fn static_library() -> PathBuf {
    beside_this_test("libisonoise.a")
}

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Compiles sources and libraries as C99, or as C++17 without exceptions and RTTI.
fn build(name: &str, inputs: &[PathBuf]) -> Command {
    let (variable, compiler, flags) = match inputs[0].extension().unwrap().to_str() {
        Some("c") => ("CC", "cc", "-std=c99"),
        _ => ("CXX", "c++", "-std=c++17 -fno-exceptions -fno-rtti"),
    };
    let mut command = Command::new(std::env::var(variable).unwrap_or(compiler.into()));
    command.args(flags.split(' ')).args(WARNINGS.split(' ')).args(inputs);
    run(command.args(["-pthread", "-ldl", "-lm", "-o"]).arg(scratch(name)));
    Command::new(scratch(name))
}

fn files_in(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

#[test]
#[cfg_attr(not(unix), ignore = "needs a Unix compiler")]
fn c_passes_with_both_libraries() {
    for (name, library) in [("c-shared", shared_library()), ("c-static", static_library())] {
        let inputs = [files_in("ffi-tests/c", "c"), vec![library]].concat();
        assert!(run(build(name, &inputs).arg(GOLDEN)).contains("passed on scalar"));
    }
}

#[test]
#[cfg_attr(not(unix), ignore = "needs a Unix compiler")]
fn cpp_passes_and_its_terrain_has_no_cracks() {
    let mut test = build("cpp", &["ffi-tests/cpp/main.cpp".into(), shared_library()]);
    assert!(run(test.arg(GOLDEN)).contains("passed"));
    let mut engine = build("engines", &["ffi-tests/cpp/engines.cpp".into(), shared_library()]);
    assert!(run(&mut engine).contains("passed"));
    let mut example = build("terrain", &["examples/terrain.cpp".into(), shared_library()]);
    assert!(run(&mut example).contains(" 0 cracks"));
}

#[test]
#[cfg_attr(not(unix), ignore = "needs a Unix compiler")]
fn the_programs_in_the_docs_run() {
    let mut count = 0;
    for page in [files_in("docs", "md"), vec!["README.md".into()]].concat() {
        let text = fs::read_to_string(page).unwrap();
        let blocks = text.split("```").filter_map(|block| block.split_once('\n'));
        for (language, code) in blocks.filter(|(language, _)| ["c", "cpp"].contains(language)) {
            count += 1;
            let source = scratch(&format!("docs-{count}.{language}"));
            fs::write(&source, code).unwrap();
            run(&mut build(&format!("docs-{count}"), &[source, shared_library()]));
        }
    }
    assert!(count >= 3);
}

#[test]
#[cfg_attr(not(unix), ignore = "needs a Unix compiler")]
fn the_static_library_links_beside_a_second_rust_one() {
    let second = scratch("libsecond.a");
    run(Command::new("rustc")
        .args(["--crate-type=staticlib", "ffi-tests/second_library.rs", "-o"])
        .arg(&second));
    let inputs = ["ffi-tests/side_by_side.c".into(), static_library(), second];
    assert!(run(&mut build("side-by-side", &inputs)).contains("side by side"));
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "reads ELF symbols")]
fn the_shared_library_exports_the_header_and_nothing_else() {
    let symbols = run(Command::new("nm").args(["-D", "--defined-only"]).arg(shared_library()));
    let mut exported: Vec<_> =
        symbols.lines().filter_map(|line| line.split(' ').next_back()).collect();
    let header = fs::read_to_string("include/isonoise.h").unwrap();
    let declarations = header.lines().filter(|line| !line.starts_with(['/', '#', ' ']));
    let mut declared: Vec<_> =
        declarations.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next()).collect();
    exported.sort_unstable();
    declared.sort_unstable();
    assert_eq!(exported, declared);
    assert!(exported.iter().all(|name| name.starts_with("isonoise_")));
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "counts threads in /proc")]
fn the_shared_library_can_be_hot_reloaded() {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut reload = build("reload", &["ffi-tests/reload.c".into()]);
    assert!(
        run(reload.arg(shared_library()).arg((cores.min(2) - 1).to_string())).contains("reloaded")
    );
}
