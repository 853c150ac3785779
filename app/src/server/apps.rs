//! An app's requests to log a user in or out. Each arrives under `/oauth/`, and is `resumed` at a
//! page of our own if the user has to be asked something.

use latchkey_auth::Result;
use latchkey_auth::oidc::{Farewell, Verdict};
use latchkey_contract::msg;

use super::load::Found;
use super::{Visit, parse_form, with_query};
use crate::query::parse_query;
use crate::{Page, Reply};

impl Visit {
    pub(crate) async fn authorize(
        &self,
        request: &str,
        consent: Option<bool>,
        resumed: bool,
    ) -> Result<Found> {
        let verdict =
            self.auth.authorize(self.caller()?, &parse_form(request.as_bytes()), consent).await?;
        Ok(Found::Redirect(match verdict {
            Verdict::Return(url) => url,
            Verdict::LogIn { resume, again } => with_query(
                "/login",
                &[("prompt", if again { "login" } else { "" }), ("next", &resume)],
            ),
            Verdict::ChangePassword { resume } => with_query("/profile", &[("next", &resume)]),
            Verdict::Consent { resume, .. } if !resumed => resume,
            Verdict::Consent { app, scopes, .. } => {
                let describe = |scope: &String| {
                    self.auth.text().get(match &**scope {
                        "profile" => msg::SCOPE_PROFILE,
                        "email" => msg::SCOPE_EMAIL,
                        "groups" => msg::SCOPE_GROUPS,
                        "offline_access" => msg::SCOPE_OFFLINE_ACCESS,
                        _ => msg::SCOPE_OPENID,
                    })
                };
                return Ok(Found::Page(Page::Consent {
                    app,
                    abilities: scopes.iter().map(describe).collect(),
                    request: request.into(),
                }));
            }
        }))
    }

    pub(crate) async fn logout_for_app(
        &self,
        request: &str,
        confirmed: bool,
        resumed: bool,
    ) -> Result<Found> {
        Ok(
            match self.auth.logout_for_app(self.caller()?, &parse_query(request), confirmed).await?
            {
                Farewell::Confirm { resume } if !resumed => Found::Redirect(resume),
                Farewell::Confirm { .. } => Found::Page(Page::Logout { request: request.into() }),
                Farewell::Done(address) => {
                    self.effects().logged_out = true;
                    Found::Redirect(address.unwrap_or_else(|| {
                        self.leave_notice(msg::NOTICE_LOGGED_OUT, "");
                        "/login".into()
                    }))
                }
            },
        )
    }

    pub(crate) fn reply(&self, found: Found) -> Reply {
        match found {
            Found::Redirect(url) => Reply::Go { url, notice: None },
            Found::Page(page) => Reply::Show(Box::new(self.screen(page))),
        }
    }
}
