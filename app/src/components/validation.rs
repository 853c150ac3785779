//! Checking a form's fields in the browser, with the server's own rules.

use latchkey_contract::validate::Check;
use latchkey_contract::{Code, Msg, Refusal, msg};
use leptos::prelude::*;

use super::FormState;
use crate::browser;
use crate::state::{site, t};

#[derive(Clone, Copy)]
pub enum Rule {
    Check(Check),
    /// The same as the named field.
    Repeats(&'static str),
    Ticked(Msg),
    /// Left to the server.
    Optional,
}

impl From<Check> for Rule {
    fn from(check: Check) -> Self {
        Self::Check(check)
    }
}

impl FormState {
    pub fn register(self, field: &'static str, rule: Rule) {
        self.rules.update_value(|rules| rules.push((field, rule)));
    }

    /// Leaves the server's errors be, and a field that the click has removed or submitted.
    pub fn check_on_blur(self, field: &'static str, rule: Rule) {
        let quiet = self.busy.try_get_untracked() == Some(false)
            && self.errors.read_untracked().find(field).is_none();
        // A refused password is cleared, and "Enter your password" would only add to the noise.
        let cleared = || {
            self.refusal.read_untracked().is_some() && browser::value_of(&self.id(field)).is_empty()
        };
        if quiet && !cleared() {
            self.check(field, rule);
        }
    }

    /// Takes back what the edit has answered: the field's error, that of a field which must repeat
    /// it, and the call to fill in every field.
    pub fn edited(self, field: &str) {
        let rules = self.rules.get_value();
        let problem = |&(name, rule): &(&str, Rule)| self.problem(name, rule).map(|(code, _)| code);
        let repeats = rules
            .iter()
            .filter(|(_, rule)| matches!(rule, Rule::Repeats(other) if *other == field));
        for name in
            repeats.filter(|rule| problem(rule).is_none()).map(|(name, _)| *name).chain([field])
        {
            if untrack(|| self.error(name)).is_some() {
                self.errors.update(|errors| errors.remove(name));
            }
        }
        let missing = Some(Code::MissingFields);
        if untrack(|| self.code()) == missing && !rules.iter().any(|rule| problem(rule) == missing)
        {
            self.refusal.set(None);
        }
    }

    /// Checks one field as it stands in the page, and shows or clears its error.
    fn check(self, field: &'static str, rule: Rule) -> Option<Code> {
        let problem = self.problem(field, rule);
        self.errors.try_update(|errors| match &problem {
            Some((_, message)) => errors.set(field, message.clone()),
            None => errors.remove(field),
        });
        problem.map(|(code, _)| code)
    }

    fn problem(self, field: &str, rule: Rule) -> Option<(Code, String)> {
        let (input, site) = (browser::input(&self.id(field))?, site());
        match rule {
            Rule::Check(check) => {
                let problem = check.run(
                    &browser::normalise(&input.value()),
                    &site.password,
                    &site.messages,
                )?;
                Some((problem.code, problem.message))
            }
            Rule::Repeats(_) if input.value().is_empty() => {
                Some((Code::MissingFields, t(msg::CONFIRM_PASSWORD_REQUIRED)))
            }
            Rule::Repeats(other) => (input.value() != browser::value_of(&self.id(other)))
                .then(|| (Code::InvalidInput, t(msg::PASSWORD_MISMATCH))),
            Rule::Optional => None,
            Rule::Ticked(message) => (!input.checked()).then(|| (Code::MissingFields, t(message))),
        }
    }

    /// Checks every field, and shows each error.
    pub(super) fn validate(self) -> Result<(), Refusal> {
        let rules = self.rules.get_value().into_iter();
        let codes: Vec<Code> = rules.filter_map(|(field, rule)| self.check(field, rule)).collect();
        if codes.is_empty() {
            return Ok(());
        }
        let missing = codes.contains(&Code::MissingFields);
        let code = if missing { Code::MissingFields } else { Code::InvalidInput };
        Err(Refusal {
            fields: self.errors.get_untracked(),
            ..Refusal::new(code, t(msg::LOGIN_MISSING))
        })
    }
}
