//! What the server tells a user about their second factors, linked accounts, apps and app tokens.

use serde::{Deserialize, Serialize};

use crate::FactorKind;

macro_rules! records {
    ($($name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)* })*) => {$(
        #[derive(Clone, Serialize, Deserialize)]
        #[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
        #[serde(rename_all = "camelCase")]
        pub struct $name { $($(#[$note])* pub $field: $type,)* }
    )*};
}

records! {
    Factors {
        factors: Vec<Factor>,
        recovery_codes_left: u32,
        devices: Vec<TrustedDevice>,
        /// Whether the account must keep at least one factor.
        required: bool,
    }
    Factor {
        id: String,
        kind: FactorKind,
        name: String,
        created_at: String,
        last_used_at: Option<String>,
    }
    TrustedDevice {
        id: String,
        /// The browser and system, in words.
        device: String,
        ip: String,
        expires_at: String,
        current: bool,
    }
    AuthenticatorSetup {
        /// In base 32, to be typed into the app.
        secret: String,
        /// The `otpauth:` address that the QR code holds.
        uri: String,
        /// The QR code, as a `data:` URL.
        qr: String,
    }
    LinkedAccount {
        provider: String,
        label: String,
        /// The address at the provider; null if the account is not linked to it.
        email: Option<String>,
        /// Where this session's browser goes to link it.
        link_url: String,
    }
    AppToken {
        id: String,
        name: String,
        /// The id of the app that it opens.
        app: String,
        app_name: String,
        created_at: String,
        expires_at: Option<String>,
        /// To the minute.
        last_used_at: Option<String>,
    }
    Tile {
        name: String,
        url: String,
        image: Option<String>,
        /// Shown if there is no image.
        symbol: String,
    }
    ConnectedApp {
        id: String,
        name: String,
        scope: String,
        created_at: String,
    }
}
