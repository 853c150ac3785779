//! Who may have which path of an app.

use latchkey_contract::User;

use super::path::{self, Segment};
use super::{AppDetails, has_any};

/// From the mildest to the strictest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Decision {
    Allow,
    NeedsSecondFactor,
    Deny,
}

#[derive(Clone)]
struct Requirement {
    roles: Vec<String>,
    second_factor: bool,
}

impl Requirement {
    fn decide(&self, user: &User, second_factor: bool) -> Decision {
        match has_any(&self.roles, user) {
            false => Decision::Deny,
            true if self.second_factor && !second_factor => Decision::NeedsSecondFactor,
            true => Decision::Allow,
        }
    }
}

/// A public path, a rule, or the app as a whole.
struct Entry {
    /// Each as sent, and as read loosely.
    segments: Vec<(String, String)>,
    is_public: bool,
    /// On a public path, what it takes to be named to the app.
    requirement: Requirement,
}

impl Entry {
    fn matches(
        &self,
        path: &[Segment<'_>],
        fits: fn(&(String, String), &Segment<'_>) -> bool,
    ) -> bool {
        self.segments.len() <= path.len()
            && self.segments.iter().zip(path).all(|(own, given)| fits(own, given))
    }

    fn matches_exactly(&self, path: &[Segment<'_>]) -> bool {
        self.matches(path, |(exact, _), given| exact == given.exact)
    }

    fn matches_loosely(&self, path: &[Segment<'_>]) -> bool {
        self.matches(path, |(_, loose), given| *loose == given.loose)
    }
}

/// An app's public paths and rules, ready to be matched.
pub struct Policy {
    /// Shortest first, and so starting with the app as a whole.
    entries: Vec<Entry>,
}

impl Policy {
    pub fn new(app: &AppDetails) -> Self {
        let whole = |roles| Entry {
            segments: Vec::new(),
            is_public: false,
            requirement: Requirement { roles, second_factor: app.second_factor },
        };
        let mut paths: Vec<_> = (app.public_paths.iter().map(|path| (path::as_sent(path), None)))
            .chain(app.rules.iter().map(|rule| (path::as_sent(&rule.path), Some(rule))))
            .collect();
        paths.sort_by_key(|(path, _)| path.split_terminator('/').count());

        let mut entries = vec![whole(app.roles.clone())];
        for (path, rule) in &paths {
            // Validation refuses such a path. Left out, a rule would fail open.
            let Some(segments) = path::segments(path) else {
                return Self { entries: vec![whole(Vec::new())] };
            };
            let above = entries.iter().rfind(|entry| entry.matches_loosely(&segments));
            let mut requirement = above.unwrap_or(&entries[0]).requirement.clone();
            if let Some(rule) = rule {
                // An app that names no roles admits nobody, whatever its rules say.
                let roles = rule.roles.clone().filter(|_| !app.roles.is_empty());
                requirement.roles = roles.unwrap_or(requirement.roles);
                requirement.second_factor = rule.second_factor.unwrap_or(requirement.second_factor);
            }
            let segments = segments.into_iter().map(|it| (it.exact.into(), it.loose.into()));
            entries.push(Entry {
                segments: segments.collect(),
                is_public: rule.is_none(),
                requirement,
            });
        }
        Self { entries }
    }

    /// `target` is a path as it was sent, with or without its query.
    pub fn at(&self, target: &str) -> PathPolicy<'_> {
        let entries = &self.entries[..];
        let path = target.split('?').next().unwrap_or_default();
        let Some(segments) = (entries.len() > 1).then(|| path::segments(path)).flatten() else {
            return PathPolicy(entries.iter().filter(|entry| !entry.is_public).collect());
        };
        // Any server reads at least this far. One that reads more loosely may find a longer rule.
        let longest = entries.iter().rposition(|entry| entry.matches_exactly(&segments));
        let (exact, longer) = entries[longest.unwrap_or(0)..].split_at(1);
        let loose = longer.iter().filter(|rule| !rule.is_public && rule.matches_loosely(&segments));
        PathPolicy(exact.iter().chain(loose).collect())
    }

    /// Whether the user has a role for any part of the app.
    pub fn admits_anywhere(&self, user: &User) -> bool {
        self.entries.iter().any(|entry| has_any(&entry.requirement.roles, user))
    }
}

/// Every entry that could be the one for a path. All must be satisfied.
pub struct PathPolicy<'a>(Vec<&'a Entry>);

impl PathPolicy<'_> {
    pub fn is_public(&self) -> bool {
        matches!(self.0[..], [only] if only.is_public)
    }

    pub fn decide(&self, user: &User, second_factor: bool) -> Decision {
        let decisions = self.0.iter().map(|entry| entry.requirement.decide(user, second_factor));
        decisions.max().unwrap_or(Decision::Deny)
    }
}
