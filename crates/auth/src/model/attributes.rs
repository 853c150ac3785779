//! What admins note about a user, for apps to be told as claims.

use std::collections::BTreeMap;

use latchkey_contract::{Code, Messages, Msg, Refusal, msg};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::{Error, Result};

/// As JSON. They go into tokens, which must fit in a header.
const LARGEST: usize = 4096;

/// Each value is a text, a number, true or false, or a list of those.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(value_type = BTreeMap<String, AttributeValue>)]
pub struct Attributes(pub BTreeMap<String, Value>);

#[expect(dead_code, reason = "it only describes the values, in the OpenAPI document")]
#[derive(Serialize, ToSchema)]
#[serde(untagged)]
enum AttributeValue {
    One(Scalar),
    List(Vec<Scalar>),
}

#[expect(dead_code, reason = "as above")]
#[derive(Serialize, ToSchema)]
#[serde(untagged)]
enum Scalar {
    Text(String),
    Number(f64),
    Flag(bool),
}

pub(super) fn is_attribute_name(name: &str) -> bool {
    (1..=64).contains(&name.len())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b"_-".contains(&b))
}

fn is_scalar(value: &Value) -> bool {
    value.is_string() || value.is_number() || value.is_boolean()
}

fn refuse(text: &Messages, message: Msg, value: &str) -> Error {
    let message = text.fill(message, &[("value", &format!("{value:.100}"))]);
    Refusal::new(Code::InvalidInput, message).about("attributes").into()
}

impl Attributes {
    /// Reads `name=text` and `name:=JSON`, and skips the empty lines.
    pub fn from_lines<'a>(lines: impl Iterator<Item = &'a str>, text: &Messages) -> Result<Self> {
        let read = |line: &str| {
            let (name, value) = line.split_once('=')?;
            Some(match name.strip_suffix(':') {
                Some(name) => (name.trim().to_owned(), serde_json::from_str(value).ok()?),
                None => (name.trim().to_owned(), value.trim().into()),
            })
        };
        let mut all = BTreeMap::new();
        for line in lines.map(str::trim).filter(|line| !line.is_empty()) {
            let (name, value) =
                read(line).ok_or_else(|| refuse(text, msg::ERROR_ATTRIBUTE_LINE, line))?;
            if all.insert(name.clone(), value).is_some() {
                return Err(refuse(text, msg::ERROR_NAMED_TWICE, &name));
            }
        }
        Ok(Self(all))
    }

    /// What [`Self::from_lines`] reads back.
    pub fn to_lines(&self) -> Vec<String> {
        let line = |(name, value): (&String, &Value)| match value {
            Value::String(text) if text.trim() == text && !text.contains(char::is_control) => {
                format!("{name}={text}")
            }
            json => format!("{name}:={json}"),
        };
        self.0.iter().map(line).collect()
    }

    pub(crate) fn to_json(&self) -> String {
        Value::from_iter(self.0.clone()).to_string()
    }

    pub(crate) fn check(&self, text: &Messages) -> Result<()> {
        for (name, value) in &self.0 {
            if !is_attribute_name(name) {
                return Err(refuse(text, msg::ERROR_ATTRIBUTE_NAME, name));
            }
            if !value.as_array().map_or(is_scalar(value), |list| list.iter().all(is_scalar)) {
                return Err(refuse(text, msg::ERROR_ATTRIBUTE_VALUE, name));
            }
        }
        match self.to_json().len() <= LARGEST {
            true => Ok(()),
            false => Err(refuse(text, msg::ERROR_ATTRIBUTES_SIZE, &LARGEST.to_string())),
        }
    }
}

/// From the stored JSON.
impl TryFrom<String> for Attributes {
    type Error = serde_json::Error;

    fn try_from(json: String) -> Result<Self, Self::Error> {
        serde_json::from_str(&json)
    }
}
