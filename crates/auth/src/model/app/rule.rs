//! A rule for part of an app, and its one-line form for the admin pages and the command line.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// What it leaves out is as for the path above it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct PathRule {
    pub path: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub roles: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none", alias = "secondFactor")]
    pub second_factor: Option<bool>,
}

/// `/admin roles=admin,ops second_factor=true`. The error is the word that was not understood.
impl FromStr for PathRule {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        let mut words = line.split_whitespace();
        let mut rule = Self { path: words.next().unwrap_or_default().into(), ..Self::default() };
        for word in words {
            match word.split_once('=').unwrap_or((word, "true")) {
                ("roles", list) if rule.roles.is_none() && word.contains('=') => {
                    rule.roles = Some(list.split_terminator(',').map(str::to_owned).collect());
                }
                ("second_factor", flag) if rule.second_factor.is_none() => {
                    rule.second_factor = Some(flag.parse().map_err(|_| word)?);
                }
                _ => return Err(word.into()),
            }
        }
        Ok(rule)
    }
}

impl fmt::Display for PathRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.path)?;
        if let Some(roles) = &self.roles {
            write!(f, " roles={}", roles.join(","))?;
        }
        self.second_factor.map_or(Ok(()), |flag| write!(f, " second_factor={flag}"))
    }
}
