//! The engine's layout, as `docs/development.md` draws it.

use std::fs;
use std::path::{Path, PathBuf};

/// Cargo runs tests in the package's folder.
const ENGINE: &str = "../crates/auth/src";

/// From the top down.
const LAYERS: [&[&str]; 4] = [
    &["flows", "apps", "admin"],
    &["security", "session", "mail", "webhooks", "queue", "http_client", "telemetry", "worker"],
    &["store"],
    &["model", "settings"],
];

struct Source {
    path: PathBuf,
    /// Without its comment lines.
    code: String,
}

impl Source {
    fn module(&self) -> &str {
        let top = self.path.strip_prefix(ENGINE).unwrap().iter().next().unwrap();
        top.to_str().unwrap().trim_end_matches(".rs")
    }

    fn words(&self) -> impl Iterator<Item = &str> {
        self.code.split(|c: char| !c.is_alphanumeric() && c != '_')
    }
}

fn sources(folder: &Path) -> Vec<Source> {
    let read = |path: PathBuf| {
        if path.is_dir() {
            return sources(&path);
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        vec![Source { code: code.collect::<Vec<_>>().join("\n"), path }]
    };
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.is_dir() || path.extension() == Some("rs".as_ref()))
        .flat_map(read)
        .collect()
}

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// Every file but the root and its aliases, which see all layers.
fn layered_sources() -> Vec<Source> {
    let mut all = sources(ENGINE.as_ref());
    all.retain(|source| !["lib", "deprecated"].contains(&source.module()));
    all
}

/// What a file takes from above its own layer. The crate's root is above them all, so below the
/// top layer a path must name its module: `crate::Auth`, `crate::{..}` and `crate::*` all count.
fn upward_imports(source: &Source) -> Vec<String> {
    let own = layer(source.module()).unwrap_or_else(|| panic!("{:?} is in no layer", source.path));
    let inside = source.path.strip_prefix(ENGINE).unwrap();
    let depth = inside.iter().count() - usize::from(inside.ends_with("mod.rs"));
    let roots = ["crate::".to_owned(), "super::".repeat(depth)];
    let paths = roots.iter().flat_map(|root| source.code.split(root.as_str()).skip(1));
    // The root names the released aliases; only `mail` must carry one of them.
    let paths = paths.filter(|path| !path.starts_with("deprecated::in_mail"));
    let first = |path: &str| {
        path.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect::<String>()
    };
    paths.map(first).filter(|module| layer(module).unwrap_or(0) < own).collect()
}

#[test]
fn a_layer_uses_only_those_below_it() {
    for source in layered_sources() {
        assert_eq!(upward_imports(&source), [""; 0], "{:?}", source.path);
    }
}

#[test]
fn an_upward_import_is_found_however_it_is_spelled() {
    for (path, code, found) in [
        ("store/links.rs", "use crate::mail::Mailer;", &["mail"][..]),
        ("store/db/mod.rs", "fn f() { super::super::flows::f() }", &["flows"]),
        ("session/mod.rs", "use crate::Auth;", &["Auth"]),
        ("model/error.rs", "use crate::{store::Db};", &[""]),
        ("session/list.rs", "use crate::store::Db; use super::Sessions;", &[]),
    ] {
        let source = Source { path: Path::new(ENGINE).join(path), code: code.into() };
        assert_eq!(upward_imports(&source), found, "{code}");
    }
}

#[test]
fn only_the_top_layer_knows_auth() {
    for source in layered_sources().iter().filter(|source| layer(source.module()) != Some(0)) {
        assert!(source.words().all(|word| word != "Auth"), "{:?}", source.path);
    }
}

#[test]
fn all_sql_is_in_the_store() {
    let others = ["../app/src", "src"].into_iter().flat_map(|folder| sources(folder.as_ref()));
    let engine = layered_sources().into_iter().filter(|source| source.module() != "store");
    for source in engine.chain(others) {
        let marks =
            ["sql!", "Sql::", "sqlx::query", "rusqlite", "SELECT ", "INSERT INTO", "DELETE FROM"];
        let found = marks.iter().find(|mark| source.code.contains(**mark));
        assert_eq!(found, None, "{:?}", source.path);
    }
}

#[test]
fn the_engines_root_has_at_most_sixteen_entries() {
    assert!(fs::read_dir(ENGINE).unwrap().count() <= 16);
}
