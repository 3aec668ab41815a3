//! Rules about the source code itself.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// A path from the crate's root, such as `["core", "list", "slice"]`.
type ModulePath = Vec<String>;

/// What one file names outside itself.
#[derive(Default)]
struct Imports {
    used: Vec<ModulePath>,
    /// Its `pub use` lines. They only pass a name on, so they count for whoever uses that.
    exported: Vec<ModulePath>,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending == "rs") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

/// Expands `a::{b, c::{d, e}}` into `a::b`, `a::c::d` and `a::c::e`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((before, after)) = tree.split_once('}') else { return vec![tree.to_owned()] };
    let (outer, inner) = before.rsplit_once('{').unwrap();
    let start = outer.rfind(['{', ',']).map_or(0, |index| index + 1);
    let (outer, prefix) = outer.split_at(start);
    let names = inner.split(',').filter(|name| !name.is_empty());
    let paths: Vec<String> = names.map(|name| format!("{prefix}{name}")).collect();
    if outer.is_empty() { paths } else { expanded(&format!("{outer}{}{after}", paths.join(","))) }
}

fn absolute(module: &ModulePath, path: &str) -> ModulePath {
    let mut absolute = module.clone();
    for segment in path.split("::") {
        match segment {
            "crate" => absolute.clear(),
            "super" => drop(absolute.pop()),
            "self" => {}
            name => absolute.push(name.to_owned()),
        }
    }
    absolute
}

fn imports_of(module: &ModulePath, source: &str) -> Imports {
    let source = source.split("mod tests {").next().unwrap();
    let lines = source.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let mut imports = Imports::default();
    let mut statement = String::new();
    for line in lines {
        let words: Vec<&str> = line.split(' ').collect();
        if statement.is_empty() && !matches!(words[..], ["use", ..] | [_, "use", ..]) {
            let paths = line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
            let paths = paths.filter(|path| path.contains("::"));
            imports.used.extend(paths.map(|path| absolute(module, path)));
            continue;
        }
        statement += line;
        let Some(whole) = statement.strip_suffix(';') else { continue };
        let (visibility, tree) = whole.split_once("use ").unwrap();
        let paths = expanded(&tree.replace(" as ", "::").replace(' ', ""));
        let list = if visibility.is_empty() { &mut imports.used } else { &mut imports.exported };
        list.extend(paths.iter().map(|path| absolute(module, path)));
        statement.clear();
    }
    imports
}

/// Returns the imports of every file in `src` that is not a test.
fn modules() -> BTreeMap<ModulePath, Imports> {
    let mut modules = BTreeMap::new();
    for file in rust_files(&root().join("src")) {
        let relative = file.strip_prefix(root().join("src")).unwrap().with_extension("");
        let names = relative.iter().map(|name| name.to_str().unwrap().to_owned());
        let module: ModulePath = names.filter(|name| name != "mod" && name != "lib").collect();
        if !module.iter().any(|name| name == "tests") {
            let imports = imports_of(&module, &fs::read_to_string(file).unwrap());
            modules.insert(module, imports);
        }
    }
    modules
}

/// Returns the file that defines what a path names; `None` for a name of another crate.
fn home(path: &[String], modules: &BTreeMap<ModulePath, Imports>) -> Option<ModulePath> {
    let len = (1..=path.len()).rev().find(|&len| modules.contains_key(&path[..len]))?;
    let (module, rest) = path.split_at(len);
    let mut exports = modules[module].exported.iter();
    match exports.find(|export| !rest.is_empty() && export.last() == rest.first()) {
        Some(export) if export != path => home(export, modules),
        _ => Some(module.to_vec()),
    }
}

/// Returns which files and folders import which of their neighbours. A folder's `mod.rs` is one of
/// its files.
fn edges() -> BTreeSet<(String, String)> {
    let modules = modules();
    let mut edges = BTreeSet::new();
    for (from, imports) in &modules {
        for to in imports.used.iter().filter_map(|path| home(path, &modules)) {
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let neighbour = |path: &[String]| path[..path.len().min(shared + 1)].join("/");
            if *from != to {
                edges.insert((neighbour(from), neighbour(&to)));
            }
        }
    }
    edges
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    let mut edges = edges();
    assert!(edges.len() > 300 && edges.contains(&("cli".into(), "core".into())));
    assert!(!edges.contains(&("cli".into(), "tui".into())));
    assert!(!edges.contains(&("tui".into(), "cli".into())));
    // An import that is in a circle comes after one, and before another.
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|edge| edge.1 == *from) && before.iter().any(|edge| edge.0 == *to)
        });
        if edges == before {
            break;
        }
    }
    assert!(edges.is_empty(), "{edges:#?}");
}

#[test]
fn a_folder_of_the_core_imports_only_those_above_it_in_the_architecture() {
    let lines = include_str!("../../docs/architecture.md").lines();
    let folders: Vec<String> = lines
        .filter_map(|line| Some(format!("core/{}", line.strip_prefix("| `  ")?.split('/').next()?)))
        .collect();
    let rank = |folder: &String| folders.iter().position(|own| own == folder).expect(folder);
    let is_in_core = |name: &String| name.starts_with("core/") && name.matches('/').count() == 1;
    let edges = edges();
    let in_core: Vec<_> =
        edges.iter().filter(|(from, to)| is_in_core(from) && is_in_core(to)).collect();
    assert!(in_core.len() > 20);
    for (from, to) in in_core {
        assert!(rank(to) < rank(from), "{from} imports {to}");
    }
}

#[test]
fn no_test_starts_a_process_but_through_the_harness() {
    let files = ["src", "tests"].into_iter().flat_map(|folder| rust_files(&root().join(folder)));
    let is_test =
        |file: &PathBuf| file.strip_prefix(root()).unwrap().to_str().unwrap().contains("tests");
    let tests: Vec<_> =
        files.filter(is_test).filter(|file| !file.ends_with("process.rs")).collect();
    assert!(tests.len() > 30);
    for file in tests {
        let source = fs::read_to_string(&file).unwrap();
        for method in ["spawn", "output", "status"] {
            assert!(!source.contains(&format!(".{method}()")), "{file:?} calls {method}");
        }
    }
}
