//! The limit on wrong client secrets, wrong user codes and audited denials. Right ones count for nothing, as an app's
//! server calls for all its users. It is kept in memory, so it is per node.
//!
//! Not by governor, which cannot look at a count without adding to it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use latchkey_contract::{Code, msg};

use super::rate_limit::subscriber;
use crate::model::clock::{Clock, MINUTE, Millis};
use crate::model::{Caller, Languages, Refuse, Result};

/// From the first failure.
const WINDOW: Millis = 5 * MINUTE;

struct Failures {
    count: u32,
    until: Millis,
}

pub(crate) struct FailureLimit {
    failures: Mutex<HashMap<String, Failures>>,
    languages: Arc<Languages>,
    clock: Arc<dyn Clock>,
}

/// What the failures of one address at one `target` count against.
pub(crate) fn by_address(caller: &Caller, target: &str) -> String {
    format!("{:?} {target}", caller.ip.map(subscriber))
}

impl FailureLimit {
    pub fn new(languages: Arc<Languages>, clock: Arc<dyn Clock>) -> Self {
        Self { failures: Mutex::default(), languages, clock }
    }

    fn failures(&self) -> MutexGuard<'_, HashMap<String, Failures>> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts a wrong attempt against each of `subjects`. Once one has reached its limit, a right
    /// attempt is refused too; both happen in one step, so parallel guesses get no extra tries.
    pub fn settle(&self, subjects: &[(String, u32)], is_right: bool) -> Result<()> {
        let (now, mut failures) = (self.clock.now(), self.failures());
        let spent = subjects
            .iter()
            .filter_map(|(subject, limit)| failures.get(subject).filter(|it| it.count >= *limit));
        let until = spent.map(|it| it.until).max();
        if let Some(until) = until.filter(|until| now < *until) {
            return Err(self.languages.text().refuse_for(
                Code::Throttled,
                msg::ERROR_THROTTLED,
                until - now,
            ));
        }
        for (subject, _) in subjects.iter().filter(|_| !is_right) {
            let next = match failures.get(subject).filter(|it| now < it.until) {
                Some(before) => Failures { count: before.count + 1, until: before.until },
                None => Failures { count: 1, until: now + WINDOW },
            };
            failures.insert(subject.clone(), next);
        }
        Ok(())
    }

    pub fn prune(&self) {
        let (now, mut failures) = (self.clock.now(), self.failures());
        failures.retain(|_, it| now < it.until);
        failures.shrink_to_fit();
    }
}
