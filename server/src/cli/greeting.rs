//! What a start prints.

use std::sync::Arc;

use anyhow::Result;
use latchkey_auth::Auth;

use crate::{demo, http, logging};

/// Tells the operator what to do next. With JSON logs, every line of output is JSON.
pub async fn greet(auth: &Arc<Auth>, is_demo: bool) -> Result<()> {
    let (settings, mut lines) = (&auth.settings, Vec::new());
    let origin = settings.origin();
    if is_demo {
        lines.push("Sample accounts, with new passwords at each start:".to_owned());
        lines.extend(demo::seed(auth).await?.into_iter().map(|line| format!("  {line}")));
        lines.push(format!("Read the mail at {origin}/dev/mailbox"));
    } else if settings.mail.smtp_url.is_none() {
        lines.push(format!(
            "mail.smtp_url is not set: each mail is written to a file in {}",
            auth.mail_destination()
        ));
    }
    // A database that cannot be written must not stop the start: it may recover.
    let link =
        auth.issue_setup_link().await.inspect_err(|error| tracing::warn!(%error, "no set-up link"));
    if let Ok(Some(link)) = link {
        lines.push(format!("To make the first admin, open this within an hour: {link}"));
    } else if !auth.has_admin().await? {
        lines.push(
            "There is no admin yet. Make one with: latchkey user add you@example.com --role admin"
                .into(),
        );
    }
    lines.extend(auth.move_warning().await?);
    if settings.database_url.as_ref().is_some_and(|url| url.starts_with("postgres"))
        && settings.secret_key.is_none()
    {
        lines.push(
            "secret_key is not set: set it before you start a second node, as all must share it."
                .into(),
        );
    }
    for (id, _) in settings.apps.iter().filter(|(id, app)| app.details(id).is_closed()) {
        lines.push(format!(
            "apps.{id}.roles is empty, so that app admits nobody. [\"*\"] admits every account."
        ));
    }
    if !http::assets::has_script() {
        lines.push("This binary was built without the wasm: pages run without script. `make build` includes it.".into());
    }
    if settings.is_https() && settings.tls.cert.is_none() && settings.trusted_proxies.is_empty() {
        lines.push("trusted_proxies is empty: behind a proxy, all visitors share its address and its throttle.".into());
    }
    lines.push(format!("Latchkey is ready at {origin} (listening on {})", settings.listen));
    for line in lines {
        match settings.log.format {
            latchkey_auth::settings::LogFormat::Json if !is_demo => {
                tracing::info!(target: logging::START, "{line}")
            }
            _ => super::say(line)?,
        }
    }
    Ok(())
}
