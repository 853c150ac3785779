//! From the settings, the files that ship and the operator's own, to the languages on offer.

use std::sync::{Arc, OnceLock};

use latchkey_contract::{Fields, Messages, Msg, Site, Translation, is_right_to_left, msg};

use super::{
    Language, LanguageId, Languages, best_match, fluent, plurals, same_language, same_tag,
};
use crate::model::{StartError, text_file};
use crate::settings::Settings;

const ENGLISH: &str = "en";

macro_rules! shipped {
    ($($tag:literal),*) => {
        &[(ENGLISH, ""), $(($tag, include_str!(concat!("../../../../../locales/", $tag, ".ftl")))),*]
    };
}

/// English is the catalogue itself.
const SHIPPED: &[(&str, &str)] =
    shipped!("de", "es", "fr", "it", "nl", "pl", "pt-BR", "tr", "ru", "ar", "zh-CN", "ja");

pub(crate) fn is_tag(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'-')
}

/// The operator's, by their tags.
fn read_files(settings: &Settings) -> Result<Vec<(String, fluent::Texts)>, StartError> {
    let named = settings.site.locales_dir.as_ref();
    let folder = named.cloned().unwrap_or_else(|| settings.data_dir.join("locales"));
    let unreadable =
        |error| StartError(format!("site.locales_dir: cannot read {}: {error}", folder.display()));
    let entries = match std::fs::read_dir(&folder) {
        Ok(entries) => entries,
        // Whatever is wrong with the data folder itself is better told by what needs it.
        Err(_) if named.is_none() && !folder.exists() => return Ok(Vec::new()),
        Err(error) => return Err(unreadable(error)),
    };
    let mut files: Vec<(String, fluent::Texts)> = Vec::new();
    for entry in entries {
        let path = entry.map_err(unreadable)?.path();
        let name = path.file_name().unwrap_or_default().to_string_lossy().replace('_', "-");
        // Editors and macOS leave hidden files beside the real ones.
        let Some(tag) = name.strip_suffix(".ftl").filter(|_| !name.starts_with('.')) else {
            continue;
        };
        let failed = |why: &dyn std::fmt::Display| StartError(format!("{}: {why}", path.display()));
        if tag.parse::<icu_locale_core::LanguageIdentifier>().is_err() {
            return Err(failed(&"name the file by its language tag, such as sv.ftl or pt-PT.ftl"));
        }
        if files.iter().any(|(other, _)| same_tag(other, tag)) {
            return Err(failed(&"another file is for the same language"));
        }
        let file = text_file::read(&path).map_err(|error| failed(&error))?;
        files.push((tag.into(), fluent::read(&file).map_err(|why| failed(&why))?));
    }
    files.sort_by(|one, other| one.0.cmp(&other.0));
    Ok(files)
}

impl Languages {
    pub fn load(settings: &Settings) -> Result<Self, StartError> {
        let (site, files) = (&settings.site, read_files(settings)?);
        let mut known: Vec<&str> = SHIPPED.iter().map(|(tag, _)| *tag).collect();
        for tag in files.iter().map(|(tag, _)| tag).chain([&site.language]) {
            if !known.iter().any(|other| same_tag(other, tag)) {
                known.push(tag);
            }
        }
        let listed = site.languages.iter().map(|tag| ("site.languages", &**tag));
        for (key, tag) in listed.chain(settings.reworded_languages().map(|tag| ("messages", tag))) {
            if !known.iter().any(|other| same_language(other, tag)) {
                return Err(StartError(format!(
                    "{key}: there is no language {tag:?}; choose from {}, or add {tag}.ftl to site.locales_dir",
                    known.join(", ")
                )));
            }
        }
        let mut tags = match &site.languages[..] {
            [] if settings.speaks_one_language() => vec![&*site.language],
            [] => known,
            listed => listed.iter().map(String::as_str).collect(),
        };
        let offered = tags.len();
        tags.extend((!tags.iter().any(|tag| same_language(tag, ENGLISH))).then_some(ENGLISH));
        let place = |is_it: fn(&str, &str) -> bool, wanted| {
            LanguageId(tags.iter().position(|tag| is_it(tag, wanted)).unwrap_or_default())
        };
        let base = Arc::new(settings.public());
        let language = |(index, tag): (usize, &&str)| {
            let added = best_match(&files, |file| &file.0, tag)
                .filter(|file| same_tag(&file.0, tag) || !is_shipped(tag));
            let added = added.map(|file| file.1.clone()).unwrap_or_default();
            // The English that only admins get stands in for the site's language, and keeps its words.
            let overrides =
                settings.messages_in(if index < offered { tag } else { &site.language });
            Language::new(LanguageId(index), tag, added, overrides, base.clone())
        };
        Ok(Self {
            all: tags.iter().enumerate().map(language).collect(),
            offered,
            default: place(same_tag, &site.language),
            english: place(same_language, ENGLISH),
        })
    }
}

fn is_shipped(tag: &str) -> bool {
    SHIPPED.iter().any(|(shipped, _)| same_tag(shipped, tag))
}

impl Language {
    fn new(
        id: LanguageId,
        tag: &str,
        added: fluent::Texts,
        overrides: Fields,
        base: Arc<Site>,
    ) -> Self {
        let shipped = best_match(SHIPPED, |file| file.0, tag).map(|file| file.1);
        let own_name = (overrides.find(&msg::LANGUAGE_NAME.key()))
            .or_else(|| Some(&added.get(msg::LANGUAGE_NAME.name())?.first()?.1));
        // Without parsing the file, which most starts never need.
        let shipped_name = || {
            let line = shipped?.split_once("\nlanguage_name = ").map(|(_, rest)| rest);
            Some(line.and_then(|rest| rest.lines().next()).unwrap_or(msg::LANGUAGE_NAME.default))
        };
        let is_for_admins =
            |key: &str| msg::for_admins().any(|message| message.name().eq_ignore_ascii_case(key));
        let has_admin_texts = same_language(tag, ENGLISH)
            || overrides.iter().map(|(key, _)| key).chain(added.keys().copied()).any(is_for_admins);
        Self {
            id,
            tag: icu_locale_core::LanguageIdentifier::normalize(tag).unwrap_or(tag.into()).into(),
            name: own_name.or_else(shipped_name).unwrap_or(tag).into(),
            has_admin_texts,
            shipped: shipped.unwrap_or_default(),
            added,
            overrides,
            base,
            site: OnceLock::new(),
        }
    }

    pub(super) fn load_site(&self) -> Site {
        let mut texts = fluent::read(self.shipped).unwrap_or_else(|why| {
            tracing::error!(language = self.tag, why, "a built-in translation cannot be read");
            fluent::Texts::new()
        });
        texts.extend(self.added.clone());
        let mut translation = Translation {
            texts: Fields(texts.into_values().flatten().collect()),
            plurals: plurals::table(&self.tag),
            is_right_to_left: is_right_to_left(&self.tag),
        };
        translation.texts.0.sort();
        let singular = |(one, many): &(Msg, Msg)| {
            let text = translation.text(many.name(), &[("count", "1")])?;
            translation.text(one.name(), &[]).is_none().then(|| (one.name().into(), text.into()))
        };
        let singulars: Vec<_> = msg::SINGULARS.iter().filter_map(singular).collect();
        translation.texts.0.extend(singulars);
        translation.texts.0.sort();
        let messages = Messages {
            site: self.base.messages.site.clone(),
            overrides: self.overrides.clone(),
            translation: Arc::new(translation),
        };
        Site { messages, ..(*self.base).clone() }
    }

    /// What the wasm needs: the pages' texts, with English for any that the language lacks.
    pub fn page_texts(&self) -> Translation {
        let all = &self.text().translation;
        let is_on_pages = |key: &str| {
            msg::PAGES.iter().any(|message| key.split(' ').next() == Some(message.name()))
        };
        let own = all.texts.0.iter().filter(|(key, _)| is_on_pages(key)).cloned();
        let lacking = msg::PAGES.iter().filter(|message| all.text(message.name(), &[]).is_none());
        let english = lacking.map(|message| (message.name().into(), message.default.into()));
        let mut texts: Vec<_> = own.chain(english).collect();
        texts.sort();
        Translation { texts: Fields(texts), plurals: all.plurals.clone(), ..**all }
    }
}
