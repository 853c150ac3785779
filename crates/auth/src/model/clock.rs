//! Time. It comes from an injected clock, never from the system directly.

use std::time::{SystemTime, UNIX_EPOCH};

/// Milliseconds: a length of time, or the time since 1970.
pub type Millis = i64;

pub const SECOND: Millis = 1000;
pub const MINUTE: Millis = 60 * SECOND;
pub const HOUR: Millis = 60 * MINUTE;
pub const DAY: Millis = 24 * HOUR;

/// The one source of the time of day, so that a test can move it.
pub trait Clock: Send + Sync {
    fn now(&self) -> Millis;
}

pub struct SystemClock;

impl Clock for SystemClock {
    #[expect(clippy::disallowed_methods, reason = "this is the injected clock")]
    fn now(&self) -> Millis {
        let elapsed = SystemTime::now().duration_since(UNIX_EPOCH);
        elapsed.map_or(0, |elapsed| elapsed.as_millis() as Millis)
    }
}

pub fn rfc3339(at: Millis) -> String {
    jiff::Timestamp::from_millisecond(at).map_or_else(|_| String::new(), |at| format!("{at:.3}"))
}

pub fn from_rfc3339(text: &str) -> Option<Millis> {
    text.parse().ok().map(jiff::Timestamp::as_millisecond)
}

/// Midnight in UTC of a date such as `2027-01-31`.
pub fn start_of_day(date: &str) -> Option<Millis> {
    from_rfc3339(&format!("{date}T00:00:00Z"))
}

/// A `Date` header's.
pub fn from_http_date(date: &str) -> Option<Millis> {
    let parser = jiff::fmt::rfc2822::DateTimeParser::new();
    parser.parse_timestamp(date).ok().map(jiff::Timestamp::as_millisecond)
}

/// Whole seconds, rounded up.
pub fn seconds(length: Millis) -> u32 {
    u32::try_from((length.max(0) + SECOND - 1) / SECOND).unwrap_or(u32::MAX)
}

/// For a file's name, such as `20270131T093000Z`. These sort by time.
pub fn file_stamp(at: Millis) -> String {
    jiff::Timestamp::from_millisecond(at).unwrap_or_default().strftime(FILE_STAMP).to_string()
}

pub fn from_file_stamp(stamp: &str) -> Option<Millis> {
    let time = jiff::civil::DateTime::strptime(FILE_STAMP, stamp).ok()?;
    jiff::tz::Offset::UTC.to_timestamp(time).ok().map(jiff::Timestamp::as_millisecond)
}

const FILE_STAMP: &str = "%Y%m%dT%H%M%SZ";
