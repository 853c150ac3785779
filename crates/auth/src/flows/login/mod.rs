//! Logging in. Every method ends in `complete`.

mod complete;
mod destination;
mod magic_code;
mod magic_link;
mod new_device;
mod passkey;
mod password;

use latchkey_contract::analytics::Step;

pub(crate) use complete::LoginContext;
pub use complete::LoginOutcome;

use crate::Auth;

impl Auth {
    /// Counts a step of the login funnel that only a page can see.
    pub fn count(&self, step: Step) {
        self.analytics.count(step);
    }
}
