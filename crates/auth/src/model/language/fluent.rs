//! Fluent files. `fluent-syntax` parses them, and each message is then flattened to the plain
//! texts of a `Translation`, so that the wasm needs no Fluent of its own.

use std::collections::BTreeMap;

use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey,
};
use fluent_syntax::parser::parse_runtime;
use fluent_syntax::unicode::unescape_unicode_to_string;
use latchkey_contract::{Msg, Translation, msg};

use super::plurals::CATEGORIES;
use crate::settings::check_placeholders;

/// By the message's name: each of its forms, by its key in a `Translation`.
pub(super) type Texts = BTreeMap<&'static str, Vec<(String, String)>>;

const SUPPORTED: &str = "a message may hold text, variables, and one select on a number";

/// The error names the line.
pub(super) fn read(file: &str) -> Result<Texts, String> {
    // The parser takes no carriage return alone, and its error would not say so.
    let file = &*file.replace("\r\n", "\n").replace('\r', "\n");
    let line_at =
        |offset: usize| file.bytes().take(offset).filter(|byte| *byte == b'\n').count() + 1;
    let resource = parse_runtime(file).map_err(|(_, errors)| {
        let describe = |error: &fluent_syntax::parser::ParserError| {
            let start = error.slice.as_ref().unwrap_or(&error.pos).start;
            format!("line {}: {}", line_at(start), error.kind)
        };
        errors.first().map(describe).unwrap_or_default()
    })?;
    let mut texts = Texts::new();
    for entry in &resource.body {
        let (key, outcome) = match entry {
            Entry::Message(it) => match &it.value {
                Some(pattern) if it.attributes.is_empty() => {
                    (it.id.name, add(&mut texts, it.id.name, pattern))
                }
                _ => (it.id.name, Err(format!("attributes are not read; {SUPPORTED}"))),
            },
            Entry::Term(it) => (it.id.name, Err(format!("terms are not read; {SUPPORTED}"))),
            _ => continue,
        };
        let offset = key.as_ptr().addr() - file.as_ptr().addr();
        outcome.map_err(|why| format!("line {}: {key}: {why}", line_at(offset)))?;
    }
    Ok(texts)
}

fn add(texts: &mut Texts, key: &str, pattern: &Pattern<&str>) -> Result<(), String> {
    let message = msg::all().find(|message| message.name().eq_ignore_ascii_case(key));
    let message =
        message.ok_or("no such message; `latchkey config messages --fluent` lists them")?;
    let forms = forms(message, pattern)?;
    forms.iter().try_for_each(|(_, text)| check_placeholders(message, text))?;
    match texts.insert(message.name(), forms) {
        Some(_) => Err("it is given twice".into()),
        None => Ok(()),
    }
}

/// The whole text of the message for each variant of its select, or else its one text.
fn forms(message: &Msg, pattern: &Pattern<&str>) -> Result<Vec<(String, String)>, String> {
    let (name, elements) = (message.name(), &pattern.elements);
    let select =
        elements.iter().enumerate().find_map(|(index, element)| match element {
            PatternElement::Placeable {
                expression:
                    Expression::Select {
                        selector: InlineExpression::VariableReference { id },
                        variants,
                    },
            } => Some((index, id.name, variants)),
            _ => None,
        });
    let Some((index, variable, variants)) = select else {
        return Ok(vec![(name.into(), flatten(elements)?)]);
    };
    check_placeholders(message, &format!("{{{variable}}}"))?;
    let (before, after) = (flatten(&elements[..index])?, flatten(&elements[index + 1..])?);
    let mut forms = Vec::new();
    for variant in variants {
        let form = match variant.key {
            VariantKey::NumberLiteral { value } => value,
            VariantKey::Identifier { name } => {
                let category = CATEGORIES.iter().find(|(known, _)| *known == name);
                category.ok_or_else(|| format!("[{name}] is no plural category"))?.1
            }
        };
        let text = [&*before, &flatten(&variant.value.elements)?, &after].concat();
        forms.extend(variant.default.then(|| (name.into(), text.clone())));
        forms.push((Translation::form_key(name, variable, form), text));
    }
    Ok(forms)
}

/// With each variable as `{name}`.
fn flatten(elements: &[PatternElement<&str>]) -> Result<String, String> {
    let piece = |element: &PatternElement<&str>| match element {
        PatternElement::TextElement { value } => Ok((*value).to_owned()),
        PatternElement::Placeable { expression } => match expression {
            Expression::Inline(InlineExpression::StringLiteral { value }) => {
                Ok(unescape_unicode_to_string(value).into())
            }
            Expression::Inline(InlineExpression::VariableReference { id }) => {
                Ok(format!("{{{}}}", id.name))
            }
            _ => Err(SUPPORTED.to_owned()),
        },
    };
    elements.iter().map(piece).collect()
}

/// All that users read, as the file that a translation starts from.
pub fn english_file() -> String {
    let pattern = |text: &str| match text.is_empty() || text.trim() != text {
        true => format!("{{ \"{text}\" }}"),
        false => text.replace('{', "{ $").replace('}', " }"),
    };
    let mut file = "### English. Printed by `latchkey config messages --fluent`.\n\n".to_owned();
    for message in msg::for_users() {
        let (key, text) = (message.key(), pattern(message.default));
        match msg::SINGULARS.iter().find(|(one, many)| [one, many].contains(&message)) {
            Some((one, _)) if one == message => {}
            Some((one, _)) => {
                let one = pattern(one.default);
                file += &format!(
                    "{key} =\n    {{ $count ->\n        [one] {one}\n       *[other] {text}\n    }}\n"
                );
            }
            None => file += &format!("{key} = {text}\n"),
        }
    }
    file
}
