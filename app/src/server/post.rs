//! A form posted without script. It reaches the same server function, and a refusal comes back on
//! the same page, so nothing travels in a URL.

use latchkey_auth::Error;
use latchkey_contract::{Code, Fields};
use leptos::prelude::*;
use leptos::reactive::computed::ScopedFuture;

use super::Visit;
use crate::actions::{self, Failure};
use crate::{Loaded, Reply, Submitted};

/// The fields that a refused form is shown with again.
const ECHOED: &[&str] = &[
    "email",
    "account",
    "name",
    "username",
    "code",
    "newEmail",
    "rememberMe",
    "understood",
    "rememberDevice",
    "id",
    "provider",
];

pub fn parse_form(encoded: &[u8]) -> Fields {
    Fields(form_urlencoded::parse(encoded).into_owned().collect())
}

impl Visit {
    pub async fn post(&self, url: &str, mut form: Fields) -> Loaded {
        let Some(action) =
            actions::ALL.iter().find(|action| form.find("_action") == Some(action.name))
        else {
            return Loaded::Screen(Box::new(self.problem(Code::MissingFields.into(), url)));
        };
        let owner = Owner::new();
        let call = owner.with(|| {
            provide_context(self.clone());
            ScopedFuture::new((action.call)(form.clone()))
        });
        let refusal = match call.await {
            Ok(Reply::Go { url, .. }) => return Loaded::Redirect(url),
            Ok(Reply::Show(screen)) => return Loaded::Screen(screen),
            Err(Failure::Refused(refusal)) => refusal,
            Err(other) => self.refuse(Error::internal(format!("{other:?}"))),
        };
        let mut loaded = Self { after_refusal: true, ..self.clone() }.load(url, false).await;
        if let Loaded::Screen(screen) = &mut loaded {
            form.0.retain(|(name, _)| ECHOED.contains(&name.as_str()));
            screen.submitted =
                Some(Submitted { action: action.name.into(), values: form, refusal });
        }
        loaded
    }
}
