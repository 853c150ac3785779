//! The lock on one account or device, as a pure function of its failures and the time.

use serde::{Deserialize, Serialize};

use crate::model::clock::Millis;
use crate::model::{Error, Result};
use crate::settings::{LockFor, Outcome, Rule};

/// Why a try is refused. Of several, the greatest is the one that counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LockState {
    WaitUntil(Millis),
    LockedUntil(Millis),
    LockedUntilRecovery,
    LockedUntilAdmin,
}

impl LockState {
    pub fn is_lock(self) -> bool {
        !matches!(self, Self::WaitUntil(_))
    }

    fn ends_at(self) -> Millis {
        match self {
            Self::WaitUntil(end) | Self::LockedUntil(end) => end,
            Self::LockedUntilRecovery | Self::LockedUntilAdmin => Millis::MAX,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct RuleCounter {
    failures: Vec<Millis>,
    #[serde(rename = "hold")]
    lock: Option<LockState>,
}

impl RuleCounter {
    fn lock_state(&self, now: Millis) -> Option<LockState> {
        self.lock.filter(|lock| now < lock.ends_at())
    }
}

/// One counter for each rule, in the rules' order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Failures(Vec<RuleCounter>);

impl Failures {
    /// From its stored form, if there is one.
    pub(crate) fn parse(stored: Option<&str>) -> Result<Self> {
        stored
            .map_or(Ok(Self::default()), |json| serde_json::from_str(json).map_err(Error::internal))
    }

    pub fn lock_state(&self, now: Millis) -> Option<LockState> {
        self.0.iter().filter_map(|counter| counter.lock_state(now)).max()
    }

    /// Counts a failure. During a lock it counts for nothing; during a wait, toward the other rules.
    pub fn fail(&mut self, rules: &[Rule], now: Millis) {
        if self.lock_state(now).is_some_and(LockState::is_lock) {
            return;
        }
        self.0.resize_with(self.0.len().max(rules.len()), RuleCounter::default);
        for (rule, counter) in
            rules.iter().zip(&mut self.0).filter(|(_, counter)| counter.lock_state(now).is_none())
        {
            counter.failures.retain(|at| now - at < rule.within.0);
            counter.failures.push(now);
            counter.lock = (counter.failures.len() >= rule.failures as usize).then(|| {
                counter.failures.clear();
                match (rule.lock_for, rule.outcome) {
                    (LockFor::Time(length), Outcome::Wait) => LockState::WaitUntil(now + length),
                    (LockFor::Time(length), Outcome::Locked) => {
                        LockState::LockedUntil(now + length)
                    }
                    (LockFor::Recovery, _) => LockState::LockedUntilRecovery,
                    (LockFor::Admin, _) => LockState::LockedUntilAdmin,
                }
            });
        }
    }

    /// How many more failures reach the nearest limit.
    pub fn remaining(&self, rules: &[Rule], now: Millis) -> Option<u32> {
        let left = |(index, rule): (usize, &Rule)| {
            let failures = self.0.get(index).map_or(&[][..], |counter| &counter.failures);
            rule.failures.saturating_sub(
                failures.iter().filter(|at| now - *at < rule.within.0).count() as u32,
            )
        };
        rules.iter().enumerate().map(left).min()
    }

    /// From when this state is the same as none.
    pub fn forgotten_at(&self, rules: &[Rule]) -> Millis {
        let locks = self.0.iter().filter_map(|counter| counter.lock.map(LockState::ends_at));
        let windows = (self.0.iter().zip(rules))
            .filter_map(|(counter, rule)| Some(counter.failures.last()? + rule.within.0));
        locks.chain(windows).max().unwrap_or(0)
    }
}
