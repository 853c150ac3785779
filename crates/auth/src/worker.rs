//! The work that goes on between requests.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio::task::JoinSet;

use crate::Auth;
use crate::model::Result;

/// Mail queued by another process is found by looking this often.
const MAIL_POLL: Duration = Duration::from_secs(1);
const MAIL_SENDERS: usize = 2;
const FLUSH_EVERY: Duration = Duration::from_secs(15);
const PURGE_EVERY: Duration = Duration::from_secs(300);

pub struct Workers {
    stop: watch::Sender<bool>,
    tasks: JoinSet<()>,
}

impl Workers {
    pub fn start(auth: &Arc<Auth>) -> Self {
        let mut workers = Self { stop: watch::Sender::new(false), tasks: JoinSet::new() };
        for _ in 0..MAIL_SENDERS {
            workers.repeat(
                auth,
                "mail",
                |auth| async move { auth.deliver_next().await },
                |auth| async move {
                    let _ = tokio::time::timeout(MAIL_POLL, auth.mailer.queued()).await;
                },
            );
        }
        workers.repeat(
            auth,
            "flush",
            |auth| async move { auth.flush().await.map(|()| false) },
            |_| tokio::time::sleep(FLUSH_EVERY),
        );
        workers.repeat(
            auth,
            "purge",
            |auth| async move { auth.purge().await.map(|()| false) },
            |_| tokio::time::sleep(PURGE_EVERY),
        );
        workers
    }

    /// Runs `job` until told to stop, with a `rest` whenever it reports nothing more to do.
    fn repeat<J, R>(
        &mut self,
        auth: &Arc<Auth>,
        name: &'static str,
        job: fn(Arc<Auth>) -> J,
        rest: fn(Arc<Auth>) -> R,
    ) where
        J: Future<Output = Result<bool>> + Send + 'static,
        R: Future<Output = ()> + Send + 'static,
    {
        let (auth, mut stop) = (auth.clone(), self.stop.subscribe());
        self.tasks.spawn(async move {
            while !*stop.borrow() {
                match job(auth.clone()).await {
                    Ok(true) => continue,
                    Ok(false) => {}
                    Err(error) => tracing::warn!(worker = name, %error, "will try again"),
                }
                tokio::select! {
                    () = rest(auth.clone()) => {}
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

impl Auth {
    /// Writes the last-seen times and the counts that have gathered in memory.
    pub async fn flush(&self) -> Result<()> {
        self.flush_touches().await?;
        self.analytics.flush().await
    }
}
