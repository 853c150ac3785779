//! The lock on one account or device, as a pure function of its failures and the time.

use serde::{Deserialize, Serialize};

use crate::model::clock::Millis;
use crate::settings::{LockFor, Outcome, Rule};

/// Why a try is refused. Of several, the greatest is the one that counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hold {
    WaitUntil(Millis),
    LockedUntil(Millis),
    LockedUntilRecovery,
    LockedUntilAdmin,
}

impl Hold {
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
struct Count {
    failures: Vec<Millis>,
    hold: Option<Hold>,
}

impl Count {
    fn hold(&self, now: Millis) -> Option<Hold> {
        self.hold.filter(|hold| now < hold.ends_at())
    }
}

/// One count for each rule, in the rules' order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct State(Vec<Count>);

impl State {
    pub fn hold(&self, now: Millis) -> Option<Hold> {
        self.0.iter().filter_map(|count| count.hold(now)).max()
    }

    /// Counts a failure. During a lock it counts for nothing; during a wait, toward the other rules.
    pub fn fail(&mut self, rules: &[Rule], now: Millis) {
        if self.hold(now).is_some_and(Hold::is_lock) {
            return;
        }
        self.0.resize_with(self.0.len().max(rules.len()), Count::default);
        for (rule, count) in
            rules.iter().zip(&mut self.0).filter(|(_, count)| count.hold(now).is_none())
        {
            count.failures.retain(|at| now - at < rule.within.0);
            count.failures.push(now);
            count.hold = (count.failures.len() >= rule.failures as usize).then(|| {
                count.failures.clear();
                match (rule.lock_for, rule.outcome) {
                    (LockFor::Time(length), Outcome::Wait) => Hold::WaitUntil(now + length),
                    (LockFor::Time(length), Outcome::Locked) => Hold::LockedUntil(now + length),
                    (LockFor::Recovery, _) => Hold::LockedUntilRecovery,
                    (LockFor::Admin, _) => Hold::LockedUntilAdmin,
                }
            });
        }
    }

    /// How many more failures reach the nearest limit.
    pub fn remaining(&self, rules: &[Rule], now: Millis) -> Option<u32> {
        let left = |(index, rule): (usize, &Rule)| {
            let failures = self.0.get(index).map_or(&[][..], |count| &count.failures);
            rule.failures.saturating_sub(
                failures.iter().filter(|at| now - *at < rule.within.0).count() as u32,
            )
        };
        rules.iter().enumerate().map(left).min()
    }

    /// From when this state is the same as none.
    pub fn forgotten_at(&self, rules: &[Rule]) -> Millis {
        let holds = self.0.iter().filter_map(|count| count.hold.map(Hold::ends_at));
        let windows = (self.0.iter().zip(rules))
            .filter_map(|(count, rule)| Some(count.failures.last()? + rule.within.0));
        holds.chain(windows).max().unwrap_or(0)
    }
}
