//! Delivery: to an SMTP server or, with none set, to `DATA_DIR/mail/*.eml`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use lettre::message::Mailbox;
use lettre::{Address, Message};

use super::smtp::Smtp;
use crate::model::clock::Millis;
use crate::model::private_files::{make_private_dir, write_private};
use crate::model::{StartError, identifier};
use crate::queue::Failure;
use crate::settings::Settings;

/// For one whole delivery; lettre's own limit covers only the connecting.
pub(super) const TIMEOUT: Duration = Duration::from_secs(20);

pub struct Transport {
    pub(super) from: Mailbox,
    destination: Destination,
}

enum Destination {
    Files(PathBuf),
    Smtp(Box<Smtp>),
}

/// An address that has passed our own validation, which lettre's is stricter than: it would
/// refuse a long local part.
pub(super) fn address(text: &str) -> Result<Address, Failure> {
    let parts = text
        .rsplit_once('@')
        .and_then(|(local, domain)| Some((local, identifier::ascii_domain(domain)?)));
    let parts = parts
        .filter(|(local, _)| !local.contains(|c: char| c.is_control() || " <>,;:\"".contains(c)));
    parts
        .map(|(local, domain)| Address::new_dangerous(local, domain))
        .ok_or_else(|| Failure::permanent("not an email address"))
}

impl Transport {
    pub fn new(settings: &Settings) -> Result<Self, StartError> {
        let from = settings.mail_sender()?;
        let destination = match settings.smtp_server()? {
            Some(server) => Destination::Smtp(Box::new(Smtp::new(server, from.email.domain()))),
            None => Destination::Files(settings.data_dir.join("mail")),
        };
        Ok(Self { from, destination })
    }

    /// Where mail goes, for the operator.
    pub fn destination(&self) -> String {
        match &self.destination {
            Destination::Files(directory) => directory.display().to_string(),
            Destination::Smtp(smtp) => smtp.server.name.clone(),
        }
    }

    pub(super) async fn deliver(
        &self,
        name: &str,
        message: Message,
        now: Millis,
    ) -> Result<(), Failure> {
        match &self.destination {
            Destination::Files(directory) => {
                let (to, name) = (directory.clone(), name.to_owned());
                let written =
                    tokio::task::spawn_blocking(move || write_file(&to, &name, &message)).await;
                written.unwrap_or_else(|error| Err(error.to_string())).map_err(Failure::transient)
            }
            Destination::Smtp(smtp) => smtp.session(Some(&message), TIMEOUT, now).await,
        }
    }

    /// Connects and logs in, and sends nothing. `None` if mail goes to files.
    pub(crate) async fn try_login(
        &self,
        timeout: Duration,
        now: Millis,
    ) -> Option<Result<(), Failure>> {
        match &self.destination {
            Destination::Files(_) => None,
            Destination::Smtp(smtp) => Some(smtp.session(None, timeout, now).await),
        }
    }
}

/// Renamed into place, so that a reader never sees half a mail.
fn write_file(directory: &Path, name: &str, message: &Message) -> Result<(), String> {
    make_private_dir(directory).map_err(|error| error.0)?;
    let draft = directory.join(format!(".{name}.tmp"));
    write_private(&draft, &message.formatted())
        .and_then(|()| std::fs::rename(&draft, directory.join(format!("{name}.eml"))))
        .map_err(|error| format!("cannot write to {}: {error}", directory.display()))
}
