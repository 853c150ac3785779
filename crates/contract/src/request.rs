//! The bodies of the JSON API, which the pages' forms fill in too. An absent or null text reads
//! as empty, so that the engine can name every missing field at once. None has `Debug`: most
//! hold a secret.

use serde::{Deserialize, Deserializer};
use serde_json::Value;

fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

macro_rules! requests {
    ($($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Default, Deserialize)]
        #[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
        #[serde(rename_all = "camelCase")]
        pub struct $name {
            $($(#[$note])* #[serde(default, deserialize_with = "or_default")] pub $field: $type,)*
        }
    )*};
}

requests! {
    /// One of `email`, `username` and `account` names the user.
    Login {
        email: String,
        username: String,
        account: String,
        password: String,
        remember_me: bool,
    }
    SendMagicLink {
        email: String,
        /// Where the link leads after the login.
        next: String,
    }
    VerifyMagicCode {
        /// From the answer of `send-magic-link`.
        request: String,
        /// The 8 digits from the mail.
        code: String,
    }
    Register {
        email: String,
        password: String,
        name: String,
        username: String,
        /// Where the first login leads.
        next: String,
    }
    VerifyEmail {
        token: String,
        /// Needed unless the request carries the cookie that the sign-up set.
        password: String,
    }
    ResendVerification {
        email: String,
    }
    ForgotPassword {
        email: String,
        /// The username or address; needed with `recovery.ask_account`.
        account: String,
    }
    /// Either `email` and `code`, or the link's `token`.
    ResetPassword {
        email: String,
        code: String,
        token: String,
        new_password: String,
        captcha_id: String,
        captcha_answer: String,
    }
    ChangePassword {
        /// Not needed just after a login that proved the mailbox.
        current_password: String,
        new_password: String,
    }
    ChangeName {
        name: String,
    }
    ChangeLanguage {
        /// A tag such as `de`. Empty to follow the browser again.
        language: String,
    }
    ChangeEmail {
        new_email: String,
        /// Not needed just after a login.
        current_password: String,
    }
    ConfirmEmail {
        token: String,
        /// Needed unless the request has a session of the account that asked.
        password: String,
    }
    RevokeSession {
        id: String,
    }
    /// Either `code`, or `ceremony` and `credential`.
    SecondFactor {
        challenge: String,
        /// From the authenticator app, or a recovery code.
        code: String,
        ceremony: String,
        /// The passkey's answer, as `PublicKeyCredential.toJSON()` gives it.
        credential: Value,
        remember_device: bool,
    }
    PasskeyLogin {
        ceremony: String,
        /// The passkey's answer, as `PublicKeyCredential.toJSON()` gives it.
        credential: Value,
        remember_me: bool,
    }
    Begin {
        /// Only for a login that waits for its second factor.
        challenge: String,
    }
    ConfirmAuthenticator {
        /// Only for a login that is told to enrol.
        challenge: String,
        code: String,
    }
    AddPasskey {
        /// Only for a login that is told to enrol.
        challenge: String,
        ceremony: String,
        /// The new passkey, as `PublicKeyCredential.toJSON()` gives it.
        credential: Value,
        name: String,
    }
    Rename {
        id: String,
        name: String,
    }
    Remove {
        id: String,
    }
    CreateAppToken {
        /// The app's id.
        app: String,
        /// What the token is for, such as "Phone".
        name: String,
        /// From 1 to 3650. Without it the token does not expire.
        expires_in_days: Option<u32>,
    }
    Unlink {
        provider: String,
    }
    /// Confirms a sensitive step.
    Confirmation {
        /// Not needed just after a login.
        current_password: String,
    }
}
