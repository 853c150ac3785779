//! From a form's fields to a server function's typed arguments.
//!
//! The argument `new_email` is the field `newEmail`. A text that is absent reads as empty, so that
//! the engine can name every missing field at once. A `bool` is a checkbox, and an `Option` tells
//! whether the field was sent. `serde_qs`, server_fn's default, would refuse a checkbox's `on`.

use std::fmt;

use latchkey_contract::Fields;
use leptos::server_fn::codec::Post;
use leptos::server_fn::{Bytes, ContentType, Decodes, Encodes, Format, FormatType};
use serde::de::value::MapDeserializer;
use serde::de::{DeserializeOwned, Error as _, IntoDeserializer, Visitor};
use serde::{Deserialize, Deserializer, Serialize, forward_to_deserialize_any};
use serde_json::{Error, Value};

/// The `input` of a form's server function.
pub type FormInput = Post<FormEncoding>;

pub struct FormEncoding;

/// A password, code or token. `#[server]` derives `Debug` for the arguments; this shows nothing.
#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Redacted(pub String);

impl fmt::Debug for Redacted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Redacted")
    }
}

/// A form on the wire. JSON, as percent-encoding could triple a long `next` past the body limit.
#[derive(Serialize, Deserialize)]
pub struct FormBody {
    pub form: Fields,
}

impl ContentType for FormEncoding {
    const CONTENT_TYPE: &'static str = "application/json";
}

impl FormatType for FormEncoding {
    const FORMAT_TYPE: Format = Format::Text;
}

impl<T: DeserializeOwned> Decodes<T> for FormEncoding {
    type Error = Error;

    fn decode(body: Bytes) -> Result<T, Error> {
        T::deserialize(Arguments(&serde_json::from_slice::<FormBody>(&body)?.form))
    }
}

/// For a call from Rust, as opposed to one by a form.
impl<T: Serialize> Encodes<T> for FormEncoding {
    type Error = Error;

    fn encode(arguments: &T) -> Result<Bytes, Error> {
        let mut form = Fields::default();
        let arguments = serde_json::to_value(arguments)?;
        for (argument, value) in arguments.as_object().into_iter().flatten() {
            match value {
                Value::String(text) => form.set(&field_name(argument), text.clone()),
                Value::Bool(true) => form.set(&field_name(argument), "on".into()),
                Value::Bool(false) | Value::Null => {}
                _ => return Err(Error::custom("a form holds only texts and checkboxes")),
            }
        }
        serde_json::to_vec(&FormBody { form }).map(Bytes::from)
    }
}

fn field_name(argument: &str) -> String {
    let mut words = argument.split('_');
    let mut name = words.next().unwrap_or_default().to_owned();
    for mut letters in words.map(str::chars) {
        name.extend(letters.next().map(|initial| initial.to_ascii_uppercase()));
        name.extend(letters);
    }
    name
}

struct Arguments<'a>(&'a Fields);

impl<'de> Deserializer<'de> for Arguments<'_> {
    type Error = Error;

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        arguments: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let values = arguments.iter().map(|name| (*name, Argument(self.0.find(&field_name(name)))));
        visitor.visit_map(MapDeserializer::new(values))
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::custom("a form is read into a struct"))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
    }
}

struct Argument<'a>(Option<&'a str>);

impl IntoDeserializer<'_, Error> for Argument<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Argument<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.0.unwrap_or_default())
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.0.is_some())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0.is_some() { visitor.visit_some(self) } else { visitor.visit_none() }
    }

    forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}
