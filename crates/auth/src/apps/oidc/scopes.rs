//! What an app asks for: scopes, and resources (RFC 8707). Both are kept with spaces between.

use latchkey_contract::Fields;

use super::{deny, lists};
use crate::model::Result;
use crate::model::app::{App, STANDARD_SCOPES};

/// For a request that names none that is known. Without `openid` it gets no ID token.
const DEFAULT_SCOPE: &str = "profile email";

/// Those of `asked` that this app may have; OpenID Connect has the others ignored.
pub fn known(client: &App, asked: &str) -> String {
    let is_allowed =
        |scope: &&str| !client.details.denied_scopes.iter().any(|denied| denied == scope);
    let standard = STANDARD_SCOPES.into_iter().filter(is_allowed);
    let all = standard.chain(client.details.scopes.iter().map(String::as_str));
    all.filter(|scope| lists(asked, scope)).collect::<Vec<_>>().join(" ")
}

/// What a user is asked to allow.
pub fn asked_of_user(client: &App, parameters: &Fields) -> String {
    known_or(client, parameters, DEFAULT_SCOPE)
}

/// `otherwise` stands in if the request names no scope that is known.
pub fn known_or(client: &App, parameters: &Fields, otherwise: &str) -> String {
    Some(known(client, &parameters.text("scope")))
        .filter(|it| !it.is_empty())
        .unwrap_or_else(|| known(client, otherwise))
}

pub fn covers(held: &str, asked: &str) -> bool {
    asked.split_whitespace().all(|word| lists(held, word))
}

/// The resources that are asked for, as the app's `audiences` spell them. URL libraries add a
/// final slash to a bare host.
pub fn resources(client: &App, parameters: &Fields) -> Result<String> {
    let mut found: Vec<&str> = Vec::new();
    for (_, asked) in
        parameters.iter().filter(|(name, value)| *name == "resource" && !value.is_empty())
    {
        let is_it =
            |audience: &&String| audience.trim_end_matches('/') == asked.trim_end_matches('/');
        let audience = (client.details.audiences.iter().find(is_it)).ok_or_else(|| {
            deny("invalid_target", "the resource is not one of the app's audiences")
        })?;
        if !found.contains(&&**audience) {
            found.push(audience);
        }
    }
    Ok(found.join(" "))
}

/// Some libraries send `resource` with every login, so it is ignored for an app with no audiences.
pub fn resources_of_user(client: &App, parameters: &Fields) -> Result<String> {
    match client.details.audiences.is_empty() {
        true => Ok(String::new()),
        false => resources(client, parameters),
    }
}

/// Whether the app may still have all that it was once granted.
pub fn are_still_allowed(client: &App, scope: &str, resources: &str) -> bool {
    covers(&known(client, scope), scope) && covers(&client.details.audiences.join(" "), resources)
}
