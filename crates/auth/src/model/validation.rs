//! Validation of what people type: the checks that the pages run, and those that only the server can.

use std::sync::Arc;

use latchkey_contract::validate::{Check, Problem};
use latchkey_contract::{Code, Messages, Refusal, msg};
use unicode_normalization::UnicodeNormalization;

use super::{Languages, Refuse, Result, identifier};

#[derive(Clone)]
pub(crate) struct Validator {
    languages: Arc<Languages>,
}

impl Validator {
    pub fn new(languages: Arc<Languages>) -> Self {
        Self { languages }
    }

    fn text(&self) -> &Messages {
        self.languages.text()
    }

    /// Checks each `(name, value, check)` as the page does, and reports every field at fault.
    pub fn check(&self, fields: &[(&str, &str, Check)]) -> Result<()> {
        let problems: Vec<(&str, Problem)> = (fields.iter())
            .filter_map(|&(name, value, check)| Some((name, self.problem(value, check)?)))
            .collect();
        let has = |code| problems.iter().any(|(_, problem)| problem.code == code);
        let mut refusal = match &problems[..] {
            [] => return Ok(()),
            _ if has(Code::MissingFields) => {
                self.text().refusal(Code::MissingFields, msg::ERROR_MISSING_FIELDS)
            }
            [(_, only)] => Refusal::new(only.code, only.message.clone()),
            _ => self.text().refusal(Code::InvalidInput, msg::ERROR_INVALID_INPUT),
        };
        for (name, problem) in problems {
            refusal.fields.set(name, problem.message);
        }
        Err(refusal.into())
    }

    /// The page's checks, and then those that need tables too large for it.
    fn problem(&self, value: &str, check: Check) -> Option<Problem> {
        let value: String = match check {
            Check::Email | Check::Account | Check::Username => identifier::normalise(value),
            _ => value.nfc().collect(),
        };
        let bad_domain = || {
            value
                .split_once('@')
                .is_some_and(|(_, domain)| identifier::ascii_domain(domain).is_none())
        };
        let common = || {
            use passwords::analyzer::is_common_password;
            is_common_password(&value) || is_common_password(value.to_lowercase())
        };
        let site = self.languages.current().site();
        check.run(&value, &site.password, &site.messages).or_else(|| {
            let (code, message) = match check {
                Check::Email if bad_domain() => (Code::InvalidInput, msg::EMAIL_INVALID),
                Check::Username if !identifier::is_safe_username(&value) => {
                    (Code::InvalidInput, msg::ERROR_USERNAME_UNSAFE)
                }
                Check::NewPassword if common() => (Code::WeakPassword, msg::ERROR_WEAK_PASSWORD),
                _ => return None,
            };
            Some(Problem { code, message: self.text().get(message) })
        })
    }

    /// For an address that an account is to be given. Looking one up needs no such check: mail goes
    /// to the address that is stored.
    pub fn plain_address(&self, field: &str, address: &str) -> Result<()> {
        if identifier::is_plain_address(address.trim()) {
            return Ok(());
        }
        Err(self.text().refusal(Code::InvalidInput, msg::ERROR_EMAIL_LOOKALIKE).about(field).into())
    }

    /// The same, for one that is yet to be proved by a mail to its normalised form.
    pub fn plain_typed_address(&self, field: &str, typed: &str) -> Result<()> {
        self.plain_address(field, &identifier::map_width(typed))
    }

    /// Roles travel in a comma-separated header, so they are plain words. Their order is kept.
    pub fn roles(&self, given: &[String]) -> Result<Vec<String>> {
        let mut roles: Vec<String> = Vec::new();
        for role in given
            .iter()
            .flat_map(|list| list.split([',', ';', '|']))
            .map(str::trim)
            .filter(|role| !role.is_empty())
        {
            if roles.len() >= 64 || !is_role(role) {
                return Err(self
                    .text()
                    .refusal(Code::InvalidInput, msg::ERROR_ROLE_INVALID)
                    .about("roles")
                    .into());
            }
            if !roles.iter().any(|held| held == role) {
                roles.push(role.to_owned());
            }
        }
        Ok(roles)
    }
}

pub(crate) fn is_role(text: &str) -> bool {
    (1..=64).contains(&text.chars().count()) && text.chars().all(is_role_character)
}

pub(crate) fn is_role_character(c: char) -> bool {
    c.is_alphanumeric() || "._:-".contains(c)
}

/// As RFC 6749 defines one.
pub(crate) fn is_scope(text: &str) -> bool {
    (1..=128).contains(&text.len())
        && text.bytes().all(|b| b.is_ascii_graphic() && b != b'"' && b != b'\\')
}
