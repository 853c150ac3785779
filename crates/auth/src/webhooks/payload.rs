//! What a webhook's body says.

use serde_json::{Value, json};

use crate::model::clock::{Millis, rfc3339};
use crate::model::{Account, Event, Result};
use crate::store::audit_log::NewEntry;
use crate::store::{Conn, users};

/// `user` is the account as it stands in `tx`: so a change is recorded after it is made, and a
/// deletion before.
pub async fn body(tx: &mut Conn, entry: &NewEntry, id: i64, at: Millis) -> Result<String> {
    let NewEntry { event, identifier, user_id, actor, detail, ip, user_agent } = entry;
    let user = match user_id {
        Some(id) => users::by_id(tx, id).await?.map(snapshot),
        None => None,
    };
    // What a stranger typed, and matches no account, may be a password in the wrong field.
    let is_safe = user_id.is_some() || actor.is_some() || *event == Event::SignUp;
    let data = json!({
        "id": id,
        "userId": user_id,
        "user": user,
        "identifier": is_safe.then_some(identifier),
        "actor": actor,
        "detail": detail,
        "ip": ip,
        "userAgent": user_agent,
    });
    Ok(json!({ "type": event.name(), "timestamp": rfc3339(at), "data": data }).to_string())
}

/// Without the attributes, in which an operator may keep anything.
fn snapshot(account: Account) -> Value {
    let mut user = json!(account.user);
    user["disabled"] = account.disabled.into();
    user["approvalPending"] = account.approval_pending.into();
    user
}
