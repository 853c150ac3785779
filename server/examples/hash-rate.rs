//! Prints how many passwords a second the server's own pool verifies with nothing else to do:
//! the ceiling for logins. `make bench` compares against it.

use std::sync::Arc;
use std::time::{Duration, Instant};

use latchkey_auth::security::password::{Hasher, Match};
use tokio::task::JoinSet;

const PASSWORD: &str = "a password to measure";

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let hasher = Arc::new(Hasher::start(&Default::default())?);
    let (hash, started) = (hasher.hash(PASSWORD).await?, Instant::now());
    let verify_for_a_while = |_| {
        let (hasher, hash) = (hasher.clone(), hash.clone());
        async move {
            let mut count = 0;
            while started.elapsed() < Duration::from_secs(5) {
                count +=
                    u32::from(matches!(hasher.verify(PASSWORD, Some(&hash)).await, Ok(Match::Yes)));
            }
            count
        }
    };
    let total: u32 =
        (0..8).map(verify_for_a_while).collect::<JoinSet<_>>().join_all().await.iter().sum();
    println!("{}", f64::from(total) / started.elapsed().as_secs_f64());
    Ok(())
}
