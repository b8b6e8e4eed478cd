//! Each part of `src/` uses only the layers below it, and names them by their own paths. So do the rooms
//! of the larger parts.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up. Parts on one line know nothing of each other.
const LAYERS: &[&[&str]] = &[
    &["constants", "error", "setters"],
    &["maths", "simd"],
    &["layout"],
    &["noise"],
    &["kernel", "reference"],
    &["sample"],
    &["recipe"],
    &["texture", "shader"],
    &["ffi", "bin"],
];

fn height(part: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&part))
}

/// What is wrong with the file at `path`, which is relative to `src/`.
fn faults(path: &Path, text: &str) -> Vec<String> {
    let module = path.with_extension("");
    let names: Vec<_> = module.iter().filter_map(|name| name.to_str()).collect();
    let (part, depth) = (names[0], names.iter().filter(|&&name| name != "mod").count());
    let Some(own) = height(part) else { return vec![format!("{part} is in no layer")] };

    let code: String = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let code = code.replace("use super::*", "").replace(&"super::".repeat(depth), "crate::");
    let mut found = rooms_above(path, text);
    if code.contains("#[path") {
        found.push(format!("{} mounts a file from elsewhere", path.display()));
    }
    // In the baker, `crate` is the baker.
    for rest in code.split("crate::").skip(1).filter(|_| part != "bin") {
        let used: String = rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
        match height(&used) {
            Some(other) if other < own || used == part => (),
            Some(_) => found.push(format!("{} uses {used}, which is not below it", path.display())),
            None => found.push(format!("{} goes through lib.rs", path.display())),
        }
    }
    found
}

/// The rooms of a folder, each of which uses only those after it.
const ROOMS: &[(&str, &[&str])] = &[
    ("kernel", &["noises", "grids", "points", "parts"]),
    (
        "recipe",
        &[
            "inspect", "settings", "program", "run", "bounds", "code", "expand", "graph", "text",
            "words", "error",
        ],
    ),
    ("bin/isonoise", &["flags", "job", "bands", "files", "terminal"]),
];

/// The rooms that a file names, and that come before its own.
fn rooms_above(path: &Path, text: &str) -> Vec<String> {
    let Some((rest, rooms)) =
        ROOMS.iter().find_map(|(folder, rooms)| Some((path.strip_prefix(folder).ok()?, rooms)))
    else {
        return Vec::new();
    };
    let room = rest.with_extension("");
    let own = rooms.iter().position(|name| room.starts_with(name)).unwrap_or(0);
    let imports = text
        .split(';')
        .filter(|statement| statement.contains("crate::") || statement.contains("super::"));
    let code = imports
        .flat_map(str::lines)
        .filter(|line| !line.trim().starts_with("//"))
        .collect::<String>();
    let depth = "super::".repeat(rest.iter().filter(|&name| name != "mod.rs").count());
    let roots = ["crate::", "crate::kernel::", "crate::recipe::", &depth];
    let is_named = |room: &&&str| {
        roots.iter().any(|root| {
            ["::", " ", ";"].iter().any(|end| {
                (code.replace("use ", ";") + ";").contains(&format!("{root}{room}{end}"))
            })
        })
    };
    rooms[..own]
        .iter()
        .filter(is_named)
        .map(|room| format!("{} uses {room}, which comes before it", path.display()))
        .collect()
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn no_part_reaches_up_or_sideways() {
    let mut files = files_under(Path::new("src"));
    files.retain(|path| !path.ends_with("src/lib.rs"));
    assert!(files.len() > 50);
    let check = |path: &PathBuf| {
        faults(path.strip_prefix("src").unwrap(), &fs::read_to_string(path).unwrap())
    };
    assert_eq!(files.iter().flat_map(check).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_way_round_the_rule_is_caught() {
    for (path, text) in [
        ("noise/value.rs", "use crate::sample::Noise;"),
        ("kernel/maths.rs", "let sine = crate::reference::sine(x);"),
        ("texture/mod.rs", "use crate::Grid;"),
        ("texture/mod.rs", "use crate::{layout::Grid, ffi::Status};"),
        ("layout/mod.rs", "use super::noise::Plan;"),
        ("kernel/grids/packing.rs", "use super::super::super::texture::Finish;"),
        ("error.rs", "#[path = \"ffi/status.rs\"] mod status;"),
        ("stray/mod.rs", ""),
        ("kernel/parts/keys.rs", "use crate::kernel::grids::columns::Between;"),
        ("kernel/points/patch.rs", "use super::super::noises;"),
        ("bin/isonoise/bands/stream.rs", "use crate::flags::names::blame;"),
    ] {
        assert_eq!(faults(Path::new(path), text).len(), 1, "{path}: {text}");
    }
    let allowed = "use super::super::points;\nuse crate::noise::Plan;\n// See crate::ffi.";
    assert_eq!(faults(Path::new("kernel/grids/packing.rs"), allowed), [""; 0]);
}
