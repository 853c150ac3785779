use latchkey_auth::settings::{Log, LogFormat};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

/// What a start has to tell the operator, at any `log.level`.
pub const START: &str = "start";

/// Logs to standard error. Libraries may only warn: below that, some would print what they send.
pub fn start(settings: &Log) {
    let level = settings.level.parse().unwrap_or(LevelFilter::INFO);
    let audit = if settings.audit { LevelFilter::INFO } else { LevelFilter::OFF };
    let filter = Targets::new()
        .with_default(level.min(LevelFilter::WARN))
        .with_targets([("latchkey", level), ("audit", audit), (START, LevelFilter::INFO)])
        // It calls each expired session "suspicious activity".
        .with_target("tower_sessions", LevelFilter::OFF)
        // It quotes what it does not understand of a URL or of .pgpass, passwords included.
        .with_target("sqlx_postgres::options", LevelFilter::OFF);
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_target(false);
    let registry = tracing_subscriber::registry().with(filter);
    let _ = match settings.format {
        LogFormat::Text => registry.with(lines).try_init(),
        LogFormat::Json => {
            registry.with(lines.json().flatten_event(true).with_span_list(false)).try_init()
        }
    };
}

/// Our own warnings alone, such as that of an upgrade.
pub fn start_for_command() {
    let lines = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_target(false);
    let filter = Targets::new().with_target("latchkey", LevelFilter::WARN);
    let _ = tracing_subscriber::registry().with(filter).with(lines.without_time()).try_init();
}
