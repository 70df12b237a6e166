//! No modules import each other in a circle, of any length.
//!
//! A module may use its children and they may use it. So the check is made among siblings, where each stands for all
//! the files below it. A name that is re-exported counts for the file that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The names from a crate's root down to a module or an item.
type Route = Vec<String>;

#[derive(Default)]
struct Module {
    /// Every path in its file, as it is written.
    paths: Vec<Route>,
    /// Those that its `use` items bring in, by the name that each gets.
    imports: BTreeMap<String, Route>,
}

#[derive(Default)]
struct Crate(BTreeMap<Route, Module>);

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(name)) if name == word)
}

fn is_colon(token: Option<&TokenTree>) -> bool {
    matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == ':')
}

/// Reads the path or the tree of paths at the start of `tokens`, and returns how many tokens it has.
fn read_paths(tokens: &[TokenTree], mut route: Route, found: &mut Vec<(String, Route)>) -> usize {
    let mut at = 0;
    while let Some(TokenTree::Ident(name)) = tokens.get(at) {
        if name != "self" || route.is_empty() {
            route.push(name.to_string());
        }
        if !is_colon(tokens.get(at + 1)) || !is_colon(tokens.get(at + 2)) {
            let alias = tokens.get(at + 2).filter(|_| is_word(tokens.get(at + 1), "as"));
            found.push((alias.map_or(route[route.len() - 1].clone(), ToString::to_string), route));
            return at + 1;
        }
        at += 3;
    }
    match tokens.get(at) {
        Some(TokenTree::Group(list)) if list.delimiter() == Delimiter::Brace => {
            let inner = Vec::from_iter(list.stream());
            for item in inner.split(|token| token.to_string() == ",").filter(|item| !item.is_empty()) {
                read_paths(item, route.clone(), found);
            }
        }
        _ => found.push(("*".into(), route)),
    }
    at + 1
}

impl Module {
    fn read(&mut self, stream: TokenStream) {
        let tokens = Vec::from_iter(stream);
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let is_import = is_word(Some(token), "use");
            at += match token {
                // Tests may use anything, and a module inside a file holds only tests.
                _ if is_word(Some(token), "mod") => 3,
                TokenTree::Group(attribute) if attribute.to_string() == "[test]" => {
                    let is_body = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
                    1 + tokens[at..].iter().position(is_body).unwrap_or(0)
                }
                TokenTree::Ident(_)
                    if is_import || (is_colon(tokens.get(at + 1)) && is_colon(tokens.get(at + 2))) =>
                {
                    let mut found = Vec::new();
                    let length = read_paths(&tokens[at + usize::from(is_import)..], Route::new(), &mut found);
                    self.paths.extend(found.iter().map(|(_, route)| route.clone()));
                    self.imports.extend(found.into_iter().filter(|_| is_import));
                    length + usize::from(is_import)
                }
                TokenTree::Group(group) => {
                    self.read(group.stream());
                    1
                }
                _ => 1,
            };
        }
    }
}

impl Crate {
    fn add_file(&mut self, route: Route, text: &str) -> Result<()> {
        let stream = text.parse().map_err(|error| anyhow!("{}: {error}", route.join("::")))?;
        self.0.entry(route).or_default().read(stream);
        Ok(())
    }

    fn add_folder(&mut self, folder: &Path, route: &[String]) -> Result<()> {
        for entry in folder.read_dir()? {
            let path = entry?.path();
            let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let own = if ["mod", "lib", "main"].contains(&&*name) {
                route.to_vec()
            } else {
                [route, &[name]].concat()
            };
            if path.is_dir() {
                self.add_folder(&path, &own)?;
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.add_file(own, &std::fs::read_to_string(&path)?)?;
            }
        }
        Ok(())
    }

    /// The module that defines what `path` names in the module `from`. For another crate's item, it is `from`.
    fn home(&self, from: &[String], path: &[String]) -> Route {
        let mut module = from.to_vec();
        for name in path {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            let import = self.0.get(&module).and_then(|module| module.imports.get(name));
            match (name.as_str(), import) {
                ("crate", _) => module.clear(),
                ("super", _) => drop(module.pop()),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => module = child,
                (_, Some(import)) if import[0] != *name => {
                    let home = self.home(&module, import);
                    let is_module = home.last() == import.last();
                    module = home;
                    if !is_module {
                        break;
                    }
                }
                _ => break,
            }
        }
        module
    }

    /// Each circle of siblings, as lines that say which file makes each of its links.
    fn cycles(&self) -> Vec<String> {
        let mut links: BTreeMap<Route, BTreeMap<Route, String>> = BTreeMap::new();
        for (from, module) in &self.0 {
            for path in &module.paths {
                let to = self.home(from, path);
                if let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) {
                    let why = format!("{} uses {}", from.join("::"), path.join("::"));
                    links
                        .entry(from[..=fork].to_vec())
                        .or_default()
                        .entry(to[..=fork].to_vec())
                        .or_insert(why);
                }
            }
        }
        let cycles: BTreeSet<Vec<String>> =
            links.keys().filter_map(|start| shortest_cycle(&links, start)).collect();
        cycles.into_iter().map(|lines| lines.join("\n  ")).collect()
    }
}

/// Its links, sorted.
fn shortest_cycle(links: &BTreeMap<Route, BTreeMap<Route, String>>, start: &Route) -> Option<Vec<String>> {
    let mut seen = BTreeSet::new();
    let mut queue = std::collections::VecDeque::from([(start, Vec::new())]);
    while let Some((from, way)) = queue.pop_front() {
        for (to, why) in links.get(from).into_iter().flatten() {
            let mut way = [&way[..], std::slice::from_ref(why)].concat();
            if to == start {
                way.sort();
                return Some(way);
            }
            if seen.insert(to) {
                queue.push_back((to, way));
            }
        }
    }
    None
}

#[test]
fn the_workspace_has_no_cycles() -> Result<()> {
    let mut report = String::new();
    let mut files = 0;
    let crates = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join("crates")
        .read_dir()?
        .map(|entry| Ok(entry?.path()));
    for folder in crates
        .chain([Ok(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join("xtask"))])
        .collect::<Result<Vec<_>>>()?
    {
        let mut modules = Crate::default();
        modules.add_folder(&folder.join("src"), &[])?;
        files += modules.0.len();
        for cycle in modules.cycles() {
            report += &format!("\n{}:\n  {cycle}", folder.display());
        }
    }
    ensure!(files > 0, "no source files were found");
    ensure!(report.is_empty(), "these modules import each other in a circle:{report}");
    Ok(())
}

#[test]
fn a_long_cycle_is_found_through_folders_and_reexports() {
    let cycles = |last: &str| {
        let mut modules = Crate::default();
        for (route, text) in [
            ("", "mod a; mod b; mod c; pub use a::inner::A; pub struct Error;"),
            ("a", "pub mod inner; struct Own(inner::A);"),
            ("a::inner", "use super::Own; use crate::{Error, b::{self, B}}; pub struct A;"),
            ("b", "pub struct B; fn f() { println!(\"{}\", crate::c::g()) }"),
            ("c", last),
        ] {
            modules.add_file(route.split_terminator("::").map(Into::into).collect(), text).unwrap();
        }
        modules.cycles()
    };
    assert_eq!(cycles("use crate::Error; mod tests { use crate::A; }"), [""; 0]);
    assert_eq!(
        cycles("use crate::A as First;"),
        ["a::inner uses crate::b\n  b uses crate::c::g\n  c uses crate::A"]
    );
}
