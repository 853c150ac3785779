//! `[messages]` and `[messages.TAG]`, the operator's own words. They are kept in one map, where a
//! key of the second kind is `TAG.key`.

use std::collections::BTreeMap;

use latchkey_contract::{Fields, Msg, msg};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Settings;
use super::check::demand;
use crate::model::StartError;
use crate::model::language::{is_tag, same_tag};

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected text in quotes, or under a language's tag a table of texts"
)]
enum Entry {
    Text(String),
    Language(BTreeMap<String, String>),
}

pub(super) fn deserialize<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<BTreeMap<String, String>, D::Error> {
    let mut all = BTreeMap::new();
    for (name, entry) in BTreeMap::<String, Entry>::deserialize(deserializer)? {
        match entry {
            Entry::Text(text) => all.extend([(name, text)]),
            Entry::Language(texts) => {
                all.extend(texts.into_iter().map(|(key, text)| (format!("{name}.{key}"), text)));
            }
        }
    }
    Ok(all)
}

pub(super) fn serialize<S: Serializer>(
    all: &BTreeMap<String, String>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut entries = BTreeMap::new();
    for (name, text) in all {
        let Some((tag, key)) = name.split_once('.') else {
            entries.insert(&**name, Entry::Text(text.clone()));
            continue;
        };
        if let Entry::Language(texts) =
            entries.entry(tag).or_insert_with(|| Entry::Language(BTreeMap::new()))
        {
            texts.insert(key.into(), text.clone());
        }
    }
    entries.serialize(serializer)
}

pub(crate) fn check_placeholders(message: &Msg, text: &str) -> Result<(), String> {
    for (name, _) in text.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
        let placeholder = format!("{{{name}}}");
        if name != "site" && !message.default.contains(&placeholder) {
            let default = message.default;
            return Err(format!(
                "{placeholder} would not be filled in; the default is {default:?}"
            ));
        }
    }
    Ok(())
}

impl Settings {
    /// Whether, with no `site.languages`, only `site.language` is on offer. Any other would lose
    /// the words of `[messages]`, and so those of a preset.
    pub(crate) fn speaks_one_language(&self) -> bool {
        self.site.language != "en" || self.messages.keys().any(|key| !key.contains('.'))
    }

    /// The tags under `[messages]`, each once for each of its keys.
    pub(crate) fn reworded_languages(&self) -> impl Iterator<Item = &str> {
        self.messages.keys().filter_map(|key| Some(key.split_once('.')?.0))
    }

    /// Those of `[messages.TAG]`, over those of `[messages]` if this is `site.language`.
    pub(crate) fn messages_in(&self, language: &str) -> Fields {
        let mut texts = Fields::default();
        for (name, text) in &self.messages {
            match name.split_once('.') {
                Some((tag, key)) if same_tag(tag, language) => texts.set(key, text.clone()),
                None if same_tag(&self.site.language, language) && texts.find(name).is_none() => {
                    texts.set(name, text.clone());
                }
                _ => {}
            }
        }
        texts
    }

    pub(super) fn check_languages(&self) -> Result<(), StartError> {
        const EXPECTED: &str = "expected a language tag, such as \"en\" or \"pt-BR\"";
        let site = &self.site;
        demand(is_tag(&site.language), "site.language", EXPECTED)?;
        for (index, tag) in site.languages.iter().enumerate() {
            demand(is_tag(tag), "site.languages", EXPECTED)?;
            let is_first = !site.languages[..index].iter().any(|other| same_tag(other, tag));
            demand(is_first, "site.languages", &format!("{tag:?} is named twice"))?;
        }
        demand(
            site.languages.is_empty() || site.lists_language(),
            "site.languages",
            &format!("must include site.language, which is {:?}", site.language),
        )?;
        for (name, text) in &self.messages {
            let key = name.split_once('.').map_or(&**name, |(_, key)| key);
            let message = msg::all().find(|message| message.key() == key);
            message
                .ok_or_else(|| "no such message; `latchkey config messages` lists them".to_owned())
                .and_then(|message| check_placeholders(message, text))
                .map_err(|why| StartError(format!("messages.{name}: {why}")))?;
        }
        Ok(())
    }
}

impl super::Branding {
    pub fn lists_language(&self) -> bool {
        self.languages.iter().any(|tag| same_tag(tag, &self.language))
    }
}
