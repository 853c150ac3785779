//! The settings file.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use latchkey_auth::model::text_file;
use toml::Table;

pub(super) const LOCAL_FILE: &str = "latchkey.toml";
pub const SYSTEM_FILE: &str = "/etc/latchkey/latchkey.toml";

/// The first that is there. One that we may not look for counts, so that reading it says why.
pub fn default_file() -> Option<PathBuf> {
    let (local, system) = (Path::new(LOCAL_FILE), Path::new(SYSTEM_FILE));
    let found = local.exists().then_some(local);
    found.or_else(|| system.try_exists().unwrap_or(true).then_some(system)).map(Into::into)
}

pub(super) fn read(path: &Path) -> Result<Table> {
    let text = text_file::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    parse(&text).with_context(|| format!("in {}", path.display()))
}

/// The parser's own report would quote the line, and any secret in it.
pub(super) fn parse(text: &str) -> Result<Table> {
    text.parse().map_err(|error: toml::de::Error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or(text);
        let line = before.matches('\n').count() + 1;
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count() + 1;
        let cause = error.message().trim_end().replace('\n', ": ");
        let hint = if cause.contains("duplicate key") {
            ". A setting is given once, and a section either as [section] or as section.key"
        } else {
            ""
        };
        anyhow!("line {line}, column {column}: this is not TOML: {cause}{hint}")
    })
}
