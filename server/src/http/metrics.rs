//! Prometheus metrics. They are served on `metrics.listen` alone, never beside the pages.
//!
//! Written out by hand, so that counting a request allocates no set of labels.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use axum::Router;
use axum::extract::State;
use axum::http::header::CONTENT_TYPE;
use axum::response::IntoResponse;
use axum::routing::get;

use super::{Service, Shared};

const BUCKETS: [f64; 9] = [0.001, 0.005, 0.025, 0.05, 0.1, 0.25, 1.0, 5.0, f64::INFINITY];

#[derive(Clone, Default)]
struct Route {
    by_status: BTreeMap<u16, u64>,
    /// How many took at most each bucket's time.
    within: [u64; BUCKETS.len()],
    seconds: f64,
}

/// Keyed by a route's pattern, never by a path, so that visitors cannot add series.
#[derive(Default)]
pub struct Metrics(Mutex<BTreeMap<String, Route>>);

impl Metrics {
    fn routes(&self) -> MutexGuard<'_, BTreeMap<String, Route>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn record(&self, pattern: &str, status: u16, took: Duration) {
        let (mut routes, seconds) = (self.routes(), took.as_secs_f64());
        let route = match routes.get_mut(pattern) {
            Some(route) => route,
            None => routes.entry(pattern.to_owned()).or_default(),
        };
        *route.by_status.entry(status).or_default() += 1;
        route.seconds += seconds;
        for (count, limit) in route.within.iter_mut().zip(BUCKETS) {
            *count += u64::from(seconds <= limit);
        }
    }
}

pub fn router(service: Arc<Service>) -> Router {
    Router::new().route("/metrics", get(scrape)).with_state(service)
}

async fn scrape(State(service): Shared) -> impl IntoResponse {
    let mut text = String::new();
    let engine = service.auth.metrics().await;
    let routes = service.metrics.routes().clone();
    let _ = write_requests(&mut text, &routes).and_then(|()| write_engine(&mut text, &engine));
    ([(CONTENT_TYPE, "text/plain; version=0.0.4")], text)
}

fn describe(text: &mut String, name: &str, kind: &str, help: &str) -> std::fmt::Result {
    writeln!(text, "# HELP latchkey_{name} {help}\n# TYPE latchkey_{name} {kind}")
}

fn write_requests(text: &mut String, routes: &BTreeMap<String, Route>) -> std::fmt::Result {
    describe(text, "http_requests_total", "counter", "Requests answered.")?;
    for (route, counts) in routes {
        for (status, count) in &counts.by_status {
            writeln!(
                text,
                "latchkey_http_requests_total{{route=\"{route}\",status=\"{status}\"}} {count}"
            )?;
        }
    }
    let name = "http_request_duration_seconds";
    describe(text, name, "histogram", "Time to answer a request.")?;
    for (route, counts) in routes {
        for (count, limit) in counts.within.iter().zip(BUCKETS) {
            let limit = if limit.is_finite() { limit.to_string() } else { "+Inf".into() };
            writeln!(text, "latchkey_{name}_bucket{{route=\"{route}\",le=\"{limit}\"}} {count}")?;
        }
        writeln!(text, "latchkey_{name}_sum{{route=\"{route}\"}} {}", counts.seconds)?;
        writeln!(
            text,
            "latchkey_{name}_count{{route=\"{route}\"}} {}",
            counts.within[BUCKETS.len() - 1]
        )?;
    }
    Ok(())
}

fn write_engine(text: &mut String, engine: &latchkey_auth::Metrics) -> std::fmt::Result {
    describe(text, "audit_events_total", "counter", "Audit events on this node since its start.")?;
    for (event, count) in &engine.events {
        writeln!(text, "latchkey_audit_events_total{{event=\"{event}\"}} {count}")?;
    }
    let gauges = [
        ("hash_queue", "Passwords that wait to be hashed.", Some(engine.hash_queue)),
        ("database_up", "Whether the database answers.", Some(engine.mail.is_some().into())),
        ("mail_waiting", "Mails that wait to be sent.", engine.mail.map(|(waiting, _)| waiting)),
        ("mail_failed", "Mails given up in the last week.", engine.mail.map(|(_, failed)| failed)),
    ];
    for (name, help, value) in gauges {
        describe(text, name, "gauge", help)?;
        value.map_or(Ok(()), |value| writeln!(text, "latchkey_{name} {value}"))?;
    }
    Ok(())
}
