//! The languages that an installation speaks, and which of them a request is answered in.
//!
//! That choice belongs to the request's task, so a refusal is worded in it however deep it is made.
//! Mail never goes by it: the mailer asks for its recipient's.

mod fluent;
mod load;
mod plurals;

use std::sync::{Arc, OnceLock};

use latchkey_contract::{Fields, Messages, Site};

pub use fluent::english_file;
pub(crate) use load::is_tag;

tokio::task_local! {
    static CURRENT: LanguageId;
}

/// A language's place among those of its installation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LanguageId(usize);

impl LanguageId {
    pub fn index(self) -> usize {
        self.0
    }

    /// Makes it the [`Languages::current`] one while `work` runs. A task that `work` spawns does
    /// not inherit it.
    pub fn scope<F: Future>(self, work: F) -> impl Future<Output = F::Output> {
        CURRENT.scope(self, work)
    }
}

pub struct Language {
    pub id: LanguageId,
    /// As BCP 47 writes it, such as `pt-BR`.
    pub tag: String,
    /// Its own name for itself.
    pub name: String,
    /// The file that ships, which is parsed when the language is first used.
    shipped: &'static str,
    /// From the operator's file.
    added: fluent::Texts,
    overrides: Fields,
    has_admin_texts: bool,
    base: Arc<Site>,
    site: OnceLock<Arc<Site>>,
}

impl Language {
    /// The site's public settings, with the texts in this language.
    pub fn site(&self) -> &Arc<Site> {
        self.site.get_or_init(|| Arc::new(self.load_site()))
    }

    pub fn text(&self) -> &Messages {
        &self.site().messages
    }
}

pub struct Languages {
    /// Those on offer and then, unless it is among them, English for the admins.
    all: Vec<Language>,
    offered: usize,
    default: LanguageId,
    english: LanguageId,
}

impl Languages {
    pub fn offered(&self) -> &[Language] {
        &self.all[..self.offered]
    }

    /// In the order of their ids.
    pub fn all(&self) -> &[Language] {
        &self.all
    }

    /// That of `site.language`.
    pub fn site_default(&self) -> &Language {
        &self.all[self.default.0]
    }

    /// The request's. Outside a request, as in a command, it is the admins'.
    pub fn current(&self) -> &Language {
        let scoped = CURRENT.try_with(|id| self.all.get(id.0)).ok().flatten();
        scoped.unwrap_or_else(|| self.for_admins(self.site_default()))
    }

    pub fn text(&self) -> &Messages {
        self.current().text()
    }

    /// The first of `wanted`, the site's and English that has words for the admin pages, so that
    /// they are not half in one language and half in another.
    pub fn for_admins<'a>(&'a self, wanted: &'a Language) -> &'a Language {
        let fit = [wanted, self.site_default()].into_iter().find(|it| it.has_admin_texts);
        fit.unwrap_or(&self.all[self.english.0])
    }

    /// The one on offer with this tag or, failing that, of the same language: `de` for `de-AT`,
    /// and `pt-BR` for `pt`.
    pub fn find(&self, tag: &str) -> Option<&Language> {
        best_match(self.offered(), |language| &language.tag, tag)
    }

    /// For a tag that was stored, and may not be on offer any more.
    pub(crate) fn find_or_default(&self, tag: Option<&str>) -> &Language {
        tag.and_then(|tag| self.find(tag)).unwrap_or_else(|| self.site_default())
    }

    /// By an `Accept-Language` header: the highest weight wins, and of equals the first.
    pub fn accepted(&self, header: &str) -> Option<&Language> {
        let weighted = header.split(',').take(32).filter_map(|entry| {
            let (tag, weight) = entry.split_once(';').unwrap_or((entry, "q=1"));
            let weight: f32 =
                weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
            Some((self.find(tag.trim())?, weight)).filter(|_| weight > 0.0)
        });
        weighted.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|best| best.0)
    }
}

/// RFC 4647's lookup, and then any region of the same language.
fn best_match<'a, T>(items: &'a [T], tag_of: fn(&T) -> &str, wanted: &str) -> Option<&'a T> {
    let mut shorter =
        std::iter::successors(Some(wanted), |tag| Some(tag.rsplit_once(['-', '_'])?.0));
    shorter
        .find_map(|tag| items.iter().find(|item| same_tag(tag_of(item), tag)))
        .or_else(|| items.iter().find(|item| same_language(tag_of(item), wanted)))
}

/// POSIX and many apps write `pt_BR`, and the environment has no capitals.
pub(crate) fn same_tag(one: &str, other: &str) -> bool {
    let plain = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
    one.bytes().map(plain).eq(other.bytes().map(plain))
}

fn same_language(one: &str, other: &str) -> bool {
    let [one, other] = [one, other].map(|tag| tag.split(['-', '_']).next().unwrap_or_default());
    same_tag(one, other)
}
