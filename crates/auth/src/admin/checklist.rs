//! What is left to do before an installation takes real users.

use crate::Auth;
use crate::model::clock::rfc3339;
use crate::model::{Caller, Result};
use crate::store::milestones::{self, Milestone};

pub struct Checklist {
    /// `None` while mail goes to files.
    pub mail_server: Option<String>,
    /// Whether that server has taken a test mail.
    pub mail_tested: bool,
    pub https: bool,
    pub last_backup: Option<String>,
    pub key_saved: bool,
    pub has_app: bool,
    pub sign_up_open: bool,
    /// Whether sign-up is closed, or an admin has said that it is meant to be open.
    pub sign_up_decided: bool,
}

/// What only an admin can vouch for.
#[derive(Clone, Copy)]
pub enum Confirmation {
    KeySaved,
    OpenSignUp,
    HideChecklist,
}

impl Auth {
    /// `None` once an admin has hidden it.
    pub async fn checklist(&self, caller: &Caller) -> Result<Option<Checklist>> {
        caller.admin()?;
        let reached = async |milestone| milestones::get(&mut self.db.read(), milestone).await;
        if reached(Milestone::ChecklistHidden).await?.is_some() {
            return Ok(None);
        }
        let mail_server = self.settings.mail.smtp_url.as_ref().map(|_| self.mail_destination());
        let tested = reached(Milestone::MailTested).await?.map(|test| test.detail);
        let saved = reached(Milestone::KeySaved).await?.map(|key| key.detail);
        let rules = &self.settings.registration;
        let sign_up_open = rules.open && rules.domains.is_empty() && !rules.approval;
        Ok(Some(Checklist {
            mail_tested: tested.is_some() && tested == mail_server,
            mail_server,
            https: self.settings.is_https(),
            last_backup: super::backup::last_backup(&self.settings, &self.db).await.map(rfc3339),
            key_saved: saved == Some(self.keys.fingerprint()),
            has_app: !self.list_apps(caller).await?.is_empty(),
            sign_up_decided: !sign_up_open
                || reached(Milestone::OpenSignUpConfirmed).await?.is_some(),
            sign_up_open,
        }))
    }

    pub async fn confirm(&self, caller: &Caller, what: Confirmation) -> Result<()> {
        caller.admin()?;
        let (milestone, detail) = match what {
            Confirmation::KeySaved => (Milestone::KeySaved, self.keys.fingerprint()),
            Confirmation::OpenSignUp => (Milestone::OpenSignUpConfirmed, String::new()),
            Confirmation::HideChecklist => (Milestone::ChecklistHidden, String::new()),
        };
        milestones::set(&self.db, milestone, &detail, self.now()).await
    }
}
