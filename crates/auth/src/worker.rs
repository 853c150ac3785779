//! Runs jobs in the background until it is told to stop.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio::task::JoinSet;

use crate::model::Result;

pub struct Workers {
    stop: watch::Sender<bool>,
    tasks: JoinSet<()>,
}

impl Workers {
    pub(crate) fn new() -> Self {
        Self { stop: watch::Sender::new(false), tasks: JoinSet::new() }
    }

    /// Runs `job` until told to stop, with a `rest` whenever it reports nothing more to do.
    pub(crate) fn repeat<S, J, R>(
        &mut self,
        state: &Arc<S>,
        name: &'static str,
        job: fn(Arc<S>) -> J,
        rest: fn(Arc<S>) -> R,
    ) where
        S: Send + Sync + 'static,
        J: Future<Output = Result<bool>> + Send + 'static,
        R: Future<Output = ()> + Send + 'static,
    {
        let (state, mut stop) = (state.clone(), self.stop.subscribe());
        self.tasks.spawn(async move {
            while !*stop.borrow() {
                match job(state.clone()).await {
                    Ok(true) => continue,
                    Ok(false) => {}
                    Err(error) => tracing::warn!(worker = name, %error, "will try again"),
                }
                tokio::select! {
                    () = rest(state.clone()) => {}
                    _ = stop.changed() => break,
                }
            }
        });
    }

    /// Lets a mail that is on its way finish, for a few seconds, so that it is not sent twice.
    pub async fn stop(self) {
        self.stop.send_replace(true);
        let _ = tokio::time::timeout(Duration::from_secs(5), self.tasks.join_all()).await;
    }
}
