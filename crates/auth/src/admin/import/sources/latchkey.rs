//! What `user export --json` writes.

use serde::de::DeserializeOwned;

use super::common::*;
use crate::model::language::is_tag;

pub const SOURCE: Source = Source {
    name: "latchkey",
    label: "Latchkey",
    recognises: |shape| shape.has_all(&["latchkeyexport"]),
    columns: &[
        ("latchkeyexport", Special("the format's version", version)),
        ("id", Id),
        ("attributes", Attributes),
        ("mustchange", Special("must_change", |cell, person| whole(cell, &mut person.must_change))),
        (
            "passwordexpiresat",
            Special("when the password expires", |cell, person| {
                time(cell, &mut person.password_expires_at)
            }),
        ),
        ("language", Special("language", |cell, person| tag(cell, &mut person.language))),
        (
            "lastlanguage",
            Special("the last language", |cell, person| tag(cell, &mut person.last_language)),
        ),
        ("mustenrol", SecondFactor),
        ("disableduntil", BannedUntil),
        (
            "approvalpending",
            Special("waits for approval", |cell, person| whole(cell, &mut person.approval_pending)),
        ),
        ("factors", Special("second factors", |cell, person| whole(cell, &mut person.factors))),
        ("providers", Special("providers", providers)),
        (
            "createdat",
            Special("when it was made", |cell, person| time(cell, &mut person.created_at)),
        ),
        (
            "lastloginat",
            Special("the last login", |cell, person| time(cell, &mut person.last_login_at)),
        ),
        (
            "passwordchangedat",
            Special("the password's age", |cell, person| {
                time(cell, &mut person.password_changed_at)
            }),
        ),
    ],
    // A ban that ends is the only reason why it is disabled.
    finish: |person| person.disabled &= person.banned_until.is_none(),
    ..PLAIN
};

fn version(cell: Cell, _: &mut Person) -> Reading {
    match &*cell.text() {
        "1" => Ok(()),
        _ => Err(Flaw::File("this export is from a newer release of Latchkey".into())),
    }
}

fn whole<T: DeserializeOwned>(cell: Cell, place: &mut T) -> Reading {
    *place = T::deserialize(cell.value).map_err(|_| "it is not as Latchkey writes it")?;
    Ok(())
}

fn providers(cell: Cell, person: &mut Person) -> Reading {
    whole(cell, &mut person.identities)?;
    let is_word =
        |text: &String| (1..=255).contains(&text.len()) && !text.contains(char::is_control);
    let are_whole = person.identities.iter().enumerate().all(|(index, linked)| {
        [&linked.provider, &linked.issuer, &linked.subject].into_iter().all(is_word)
            && person.identities[..index].iter().all(|other| other.provider != linked.provider)
    });
    if are_whole { Ok(()) } else { Err("it is not as Latchkey writes it".into()) }
}

fn tag(cell: Cell, place: &mut Option<String>) -> Reading {
    *place = Some(cell.text().into()).filter(|tag: &String| tag.len() <= 64 && is_tag(tag));
    place.as_ref().map(drop).ok_or_else(|| "it is no language tag".into())
}

fn time(cell: Cell, place: &mut Option<i64>) -> Reading {
    *place = Some(cell.time()?);
    Ok(())
}
