//! Where settings come from. Later wins: defaults, preset, file, environment, flags.

mod environment;
mod file;
mod presets;
mod secret_files;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use figment::Figment;
use figment::error::Kind;
use figment::providers::Serialized;
use latchkey_auth::Settings;
use latchkey_auth::settings::Branding;
use toml::{Table, Value};

pub use file::{SYSTEM_FILE, default_file};
pub use presets::preset;

#[derive(Default)]
pub struct Sources {
    /// `latchkey.toml` if `None`, and if there is one.
    pub file: Option<PathBuf>,
    pub environment: Vec<(String, String)>,
    /// Keys and values, from flags.
    pub flags: Vec<(&'static str, String)>,
}

pub fn load(sources: &Sources) -> Result<Settings> {
    // Each source is read alone first, so that an error can name the one at fault.
    let (mut given, mut preset_name) = (Figment::new(), None);
    for (source, mut layer) in layers(sources)? {
        secret_files::read_into(&mut layer).with_context(|| format!("in {source}"))?;
        let layer = Figment::from(Serialized::defaults(layer));
        preset_name =
            extract(&layer).with_context(|| format!("in {source}"))?.preset.or(preset_name);
        given = given.merge(layer);
    }
    let base = file::parse(preset_name.as_deref().map_or(Ok(""), preset)?)?;
    let names_language = given.contains("site.language");
    let names_languages = given.contains("site.languages");
    let mut settings = extract(&Figment::from(Serialized::defaults(base)).merge(given))?;
    complete_languages(&mut settings.site, names_language, names_languages);
    settings.check()?;
    Ok(settings)
}

/// Each of `site.language` and `site.languages` is the other's default.
fn complete_languages(site: &mut Branding, names_language: bool, names_languages: bool) {
    match site.languages.first() {
        None if names_language && !names_languages => site.languages.push(site.language.clone()),
        Some(first) if !names_language && !site.lists_language() => site.language = first.clone(),
        _ => {}
    }
}

/// Each with its name.
fn layers(sources: &Sources) -> Result<Vec<(String, Table)>> {
    let mut layers = Vec::new();
    let local_file = Some(Path::new(file::LOCAL_FILE)).filter(|path| path.exists());
    if let Some(path) = sources.file.as_deref().or(local_file) {
        layers.push((path.display().to_string(), file::read(path)?));
    }
    let defaults = Value::try_from(Settings::default())?;
    for (name, text) in &sources.environment {
        if let Some(key) = environment::key_of(&defaults, name, text) {
            // The environment has no order, so neither could win.
            let twin = format!("{name}_FILE");
            let has_twin = sources.environment.iter().any(|(other, _)| *other == twin);
            ensure!(!has_twin, "{name} and {twin} are both set; keep one");
            layers.push((name.clone(), environment::layer(&defaults, &key, text)));
        }
    }
    for (key, text) in &sources.flags {
        layers.push((format!("--{key}"), environment::layer(&defaults, key, text)));
    }
    Ok(layers)
}

fn extract(layers: &Figment) -> Result<Settings> {
    layers.extract().map_err(|error| match (error.path.join("."), &error.kind) {
        (key, Kind::UnknownField(name, known)) => {
            let strayed = key.contains('.') && is_top_level(name);
            let hint = if strayed { ". In a file, it goes above the first [table]" } else { "" };
            anyhow!("{key}: no such setting; expected one of {}{hint}", known.join(", "))
        }
        // What was found is left out: it may be a secret without its quotes, or under the wrong key.
        (key, Kind::InvalidType(_, expected)) => anyhow!("{key}: expected {}", plain(expected)),
        (key, kind) if key.is_empty() => anyhow!("{kind}"),
        (key, kind) => anyhow!("{key}: {kind}"),
    })
}

/// serde names Rust's types.
fn plain(expected: &str) -> &str {
    match expected {
        "a string" | "path string" => "text, in quotes",
        "a sequence" => "a list, such as [\"a\", \"b\"]",
        "a boolean" => "true or false",
        "u32" => "a whole number",
        _ if expected == "a map" || expected.starts_with("struct ") => "a table of settings",
        _ => expected,
    }
}

fn is_top_level(name: &str) -> bool {
    serde_json::to_value(Settings::default()).is_ok_and(|all| all.get(name).is_some())
}

/// The settings as TOML, with their secrets masked.
pub fn show(settings: &Settings) -> Result<String> {
    Ok(toml::to_string(&Settings { public_url: Some(settings.origin()), ..settings.masked() })?)
}
