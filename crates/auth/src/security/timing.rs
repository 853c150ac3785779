//! Answers that take as long for a known address as for an unknown one.

use std::time::Duration;

/// Longer than the work for any address, so that the time of an answer does not tell them apart.
const CONSTANT_DURATION: Duration = Duration::from_millis(30);

/// Holds back the outcome of `work` until [`CONSTANT_DURATION`] has passed.
pub(crate) async fn with_constant_duration<T>(work: impl Future<Output = T>) -> T {
    let earliest = tokio::time::sleep(CONSTANT_DURATION);
    let outcome = work.await;
    earliest.await;
    outcome
}
