//! The commands that the help and the docs show work, and warn of nothing.

use super::Folder;
use std::fs;

#[test]
fn no_example_fails_or_clips() {
    let folder = Folder::new();
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.is_file()).chain(["README.md".into()]);
    let recipes: Vec<_> =
        fs::read_dir("recipes").unwrap().map(|entry| entry.unwrap().path()).collect();
    fs::create_dir(folder.0.path().join("recipes")).unwrap();
    for path in &recipes {
        for copy in [path.as_os_str(), path.file_name().unwrap()] {
            fs::copy(path, folder.0.path().join(copy)).unwrap();
        }
    }
    let texts = pages
        .chain(recipes)
        .map(|path| fs::read_to_string(path).unwrap())
        .chain([folder.run("--help")]);
    let mut examples = Vec::new();
    for text in texts {
        let pieces = text.split(['\n', '`', '#']).map(str::trim);
        let commands = pieces.filter_map(|piece| {
            piece
                .strip_prefix("isonoise ")
                .or(piece.split_once("--features cli -- ").map(|halves| halves.1))
        });
        examples.extend(commands.filter(|command| command.contains(" -o")).map(str::to_owned));
    }
    examples.sort();
    examples.dedup();
    assert!(examples.len() >= 25, "{examples:?}");
    for example in examples {
        let said = folder.run(&example);
        assert!(!said.contains("warning"), "{example}: {said}");
    }
}
