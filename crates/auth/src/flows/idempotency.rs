//! The outcomes of forms that were just sent, for a repeat that may reach any node.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::Auth;
use crate::model::clock::{Millis, SECOND};
use crate::model::{Caller, Result};
use crate::security::flow_state::FlowState;

/// As long as a request may take.
const WORK_TTL: Millis = 30 * SECOND;
const OUTCOME_TTL: Millis = 10 * SECOND;
const POLL: Duration = Duration::from_millis(40);

pub enum Submission {
    /// To be carried out, and then given to [`Auth::finish_submission`].
    First,
    /// With the first one's outcome.
    Repeat(String),
    /// To be carried out. Its sender has caused too many rows for this one to be recorded.
    Unrecorded,
}

/// `None` while the first is at work.
#[derive(Serialize, Deserialize)]
struct Outcome(Option<String>);

impl FlowState for Outcome {
    const KIND: &str = "submission";
}

impl Auth {
    /// A repeat waits here for the first to finish. `key` is stored as a keyed hash.
    pub async fn begin_submission(&self, caller: &Caller, key: &str) -> Result<Submission> {
        if self.submission_throttle.check(caller).is_err() {
            return Ok(Submission::Unrecorded);
        }
        loop {
            match self.flow_states.load(&mut self.db.read(), key).await? {
                Some(Outcome(Some(outcome))) => return Ok(Submission::Repeat(outcome)),
                Some(Outcome(None)) => tokio::time::sleep(POLL).await,
                None => {
                    let mut tx = self.db.write().await?;
                    if self.flow_states.save(&mut tx, key, None, &Outcome(None), WORK_TTL).await? {
                        return tx.commit().await.map(|()| Submission::First);
                    }
                }
            }
        }
    }

    /// With no outcome, a repeat is carried out afresh.
    pub async fn finish_submission(&self, key: &str, outcome: Option<String>) -> Result<()> {
        let mut tx = self.db.write().await?;
        self.flow_states.spend::<Outcome>(&mut tx, key).await?;
        if outcome.is_some() {
            self.flow_states.save(&mut tx, key, None, &Outcome(outcome), OUTCOME_TTL).await?;
        }
        tx.commit().await
    }
}
