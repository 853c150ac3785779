//! When a password must be changed before anything else is allowed.

use std::sync::Arc;

use latchkey_contract::{ChangeReason, Method};

use crate::model::clock::{Clock, Millis};
use crate::model::{Account, AuthMethod};
use crate::settings::Settings;

pub(crate) struct ForcedChange {
    offers_passwords: bool,
    max_age: Option<Millis>,
    clock: Arc<dyn Clock>,
}

impl ForcedChange {
    pub fn new(settings: &Settings, clock: Arc<dyn Clock>) -> Self {
        let offers_passwords = settings.public().offers(Method::Password);
        Self { offers_passwords, max_age: settings.password.max_age.0, clock }
    }

    pub fn of_account(&self, account: &Account) -> Option<ChangeReason> {
        let changed_at = account.password_hash.as_ref().map(|_| account.password_changed_at);
        self.reason(account.ordered_change, changed_at)
    }

    /// `changed_at` is `None` without a password.
    pub fn of_session(
        &self,
        method: AuthMethod,
        ordered: Option<ChangeReason>,
        changed_at: Option<Millis>,
    ) -> Option<ChangeReason> {
        let temporary =
            (method == AuthMethod::TemporaryPassword).then_some(ChangeReason::Temporary);
        self.reason(temporary.or(ordered), changed_at)
    }

    fn reason(
        &self,
        ordered: Option<ChangeReason>,
        changed_at: Option<Millis>,
    ) -> Option<ChangeReason> {
        let expired = (self.max_age.zip(changed_at))
            .is_some_and(|(max_age, at)| self.clock.now() >= at + max_age);
        ordered.or(expired.then_some(ChangeReason::Expired)).filter(|_| self.offers_passwords)
    }
}
