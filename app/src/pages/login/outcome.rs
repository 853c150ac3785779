//! Where a login leads, whatever its method.

use latchkey_auth::{Error, LoginOutcome, Result};

use crate::ProfilePage;
use crate::pages::consent::ConsentPage;
use crate::pages::mfa::challenge::ChallengePage;
use crate::pages::mfa::passkey_offer::PasskeyOfferPage;
use crate::pages::prelude::*;
use crate::pages::profile::review::ReviewPage;

pub fn after_login(cx: &RequestContext, outcome: Result<LoginOutcome>) -> Result<Reply, Failure> {
    Ok(match apply(cx, outcome)? {
        (url, Some(notice)) => cx.redirect(url, notice),
        (url, None) => Reply::Go { url, notice: None },
    })
}

/// Hands the browser its session or its challenge, and says where it goes, with what notice.
pub fn apply(cx: &RequestContext, outcome: Result<LoginOutcome>) -> Result<(String, Option<Msg>)> {
    if let Err(Error::Challenged(challenge)) = outcome {
        let url = ChallengePage::PATH.with_next(&challenge.next);
        cx.response().challenge = Some(*challenge);
        return Ok((url, None));
    }
    let login = outcome?;
    let url = landing_page(cx, &login);
    // On the way to an app the greeting would never be shown, and would linger.
    let to_app = url.split_once('?').is_some_and(|(path, _)| ConsentPage::PATH.matches(path));
    let greeted = login.must_change.is_none() && !to_app;
    let greeting =
        if login.password_dropped { msg::NOTICE_NO_PASSWORD } else { msg::NOTICE_WELCOME };
    cx.response().grant = Some(login);
    Ok((url, greeted.then_some(greeting)))
}

pub fn landing_page(cx: &RequestContext, login: &LoginOutcome) -> String {
    match login.must_change {
        Some(_) if login.destination == cx.auth.destination(&login.user, "", false) => {
            ProfilePage::PATH.into()
        }
        Some(_) => ProfilePage::PATH.with_next(&login.destination),
        None if login.review_due => ReviewPage::PATH.with_next(&login.destination),
        None if login.passkey_offer_due => PasskeyOfferPage::PATH.with_next(&login.destination),
        None => login.destination.clone(),
    }
}
