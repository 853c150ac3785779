use anyhow::Result;
use clap::Subcommand;
use latchkey_auth::Settings;
use latchkey_auth::model::language::{Languages, english_file};
use latchkey_contract::msg;

use super::say;
use crate::config::{self, Sources};
use crate::http;

#[derive(Subcommand)]
pub enum Command {
    /// Check the settings and the files they name; the database and the port are not tried
    Check,
    /// Print the settings in force, with secrets masked
    Show,
    /// Print a preset, to read or to copy
    Preset { name: String },
    /// Print every text of the pages and the mail, to reword or translate
    Messages {
        /// Print the English as a Fluent file, to start a new language from
        #[arg(long)]
        fluent: bool,
    },
}

/// Those that reading the settings does not open.
pub fn check_files(settings: &Settings) -> Result<()> {
    http::listener::tls(&settings.tls)?;
    Languages::load(settings)?;
    http::assets::Assets::new(settings).map(drop)
}

impl Command {
    pub fn run(self, sources: &Sources) -> Result<()> {
        match self {
            Self::Check => {
                let settings = config::load(sources)?;
                settings.check_exposure()?;
                check_files(&settings)?;
                if let Some(problem) =
                    http::tls::Certificate::load(&settings)?.and_then(|it| it.problem())
                {
                    eprintln!("warning: {problem}");
                }
                say("The settings are valid.")
            }
            Self::Show => say(config::show(&config::load(sources)?)?.trim_end()),
            Self::Preset { name } => say(config::preset(&name)?.trim_end()),
            Self::Messages { fluent: true } => say(english_file().trim_end()),
            Self::Messages { fluent: false } => {
                let languages = Languages::load(&config::load(sources)?)?;
                let words = languages.site_default().text();
                say("[messages]")?;
                msg::all().try_for_each(|message| {
                    let text = words.template(*message, &[]);
                    say(format!("{} = {}", message.key(), toml::Value::from(text)))
                })
            }
        }
    }
}
