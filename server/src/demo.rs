//! `serve --demo`: a sandbox on loopback, with sample accounts.

use anyhow::{Result, ensure};
use latchkey_auth::settings::is_loopback_host;
use latchkey_auth::{Auth, Caller, NewUser, Settings};

struct Sample {
    username: &'static str,
    name: &'static str,
    roles: &'static str,
    must_change: bool,
    note: &'static str,
}

const SAMPLES: &[Sample] = &[
    Sample {
        username: "demo",
        name: "Demo User",
        roles: "",
        must_change: false,
        note: "an ordinary user",
    },
    Sample {
        username: "admin",
        name: "Demo Admin",
        roles: "admin",
        must_change: false,
        note: "an administrator",
    },
    Sample {
        username: "newcomer",
        name: "Demo Newcomer",
        roles: "",
        must_change: true,
        note: "must change the password",
    },
];

/// Cuts the settings off from any real installation's data, keys and mail server.
pub fn confine(settings: &mut Settings) -> Result<()> {
    ensure!(
        settings.listen.ip().is_loopback() && is_loopback_host(&settings.host()),
        "--demo shows everyone's mail to any visitor, so listen and public_url must be on loopback"
    );
    settings.data_dir.push("demo");
    settings.database_url = None;
    settings.secret_key = None;
    settings.mail.smtp_url = None;
    Ok(())
}

/// Gives each sample account a fresh password, and returns a line about each.
pub async fn seed(auth: &Auth) -> Result<Vec<String>> {
    let (console, mut lines) = (Caller::console(), Vec::new());
    for sample in SAMPLES {
        let email = format!("{}@example.com", sample.username);
        if auth.find_user(&console, &email).await.is_err() {
            // A visitor may have moved the sample to another address, and its username with it.
            let free = auth.find_user(&console, sample.username).await.is_err();
            let username = if free { sample.username } else { "" }.into();
            let new = NewUser {
                email: email.clone(),
                username,
                name: sample.name.into(),
                roles: vec![sample.roles.into()],
                ..NewUser::default()
            };
            auth.add_user(&console, &new).await?;
        }
        let user = auth.find_user(&console, &email).await?.user;
        let password =
            auth.generate_password(&email, &user.username.unwrap_or_default(), &user.name);
        auth.assign_password(&console, &email, password.expose(), sample.must_change).await?;
        auth.enable_user(&console, &email).await?;
        auth.unlock_user(&console, &email).await?;
        lines.push(format!("{email:<22} {}  {}", password.expose(), sample.note));
    }
    Ok(lines)
}
