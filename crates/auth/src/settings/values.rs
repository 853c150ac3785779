//! Settings that are written as text and mean something more.

use std::fmt;
use std::net::IpAddr;
use std::num::NonZeroU32;
use std::str::FromStr;

use ipnet::IpNet;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::model::clock::{DAY, HOUR, MINUTE, Millis, SECOND};

macro_rules! written_as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

written_as_text!(Span, Limit, LockFor, Rate, Network, Colour);

/// A length of time, such as `"15m"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span(pub Millis);

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let length = humantime::parse_duration(text).ok().map(|length| length.as_millis());
        match length {
            Some(length) if length <= 36_500 * DAY as u128 => Ok(Self(length as Millis)),
            Some(_) => Err(format!("{text:?} is longer than 100 years")),
            None => Err(format!(
                "{text:?} is not a length of time, such as \"90s\", \"15m\", \"24h\" or \"30d\""
            )),
        }
    }
}

/// Not by humantime, which would write 90 days as `2months 29days 2h 52m 48s`.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (unit, name) = [(DAY, "d"), (HOUR, "h"), (MINUTE, "m"), (SECOND, "s")]
            .into_iter()
            .find(|(unit, _)| self.0 % unit == 0 && (self.0 > 0 || *unit == SECOND))
            .unwrap_or((1, "ms"));
        write!(f, "{}{name}", self.0 / unit)
    }
}

/// A length of time, or `"off"` (also `"never"`).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit(pub Option<Millis>);

impl FromStr for Limit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "off" | "never" => Ok(Self(None)),
            _ => text
                .parse()
                .map(|Span(length)| Self(Some(length)))
                .map_err(|e| e + ", nor \"off\" or \"never\""),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(length) => Span(length).fmt(f),
            None => f.write_str("never"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LockFor {
    Time(Millis),
    /// Until a recovery or a magic link is completed.
    Recovery,
    Admin,
}

impl FromStr for LockFor {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "recovery" => Ok(Self::Recovery),
            "admin" => Ok(Self::Admin),
            _ => text
                .parse()
                .map(|Span(length)| Self::Time(length))
                .map_err(|e| e + ", nor \"recovery\" or \"admin\""),
        }
    }
}

impl fmt::Display for LockFor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time(length) => Span(*length).fmt(f),
            Self::Recovery => f.write_str("recovery"),
            Self::Admin => f.write_str("admin"),
        }
    }
}

/// `"60/1m"`, or `"off"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate(pub Option<(NonZeroU32, Millis)>);

impl FromStr for Rate {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text == "off" {
            return Ok(Self(None));
        }
        let rate = text.split_once('/').and_then(|(count, per)| {
            let Span(per) = per.trim().parse().ok()?;
            (per > 0).then_some((count.trim().parse().ok()?, per))
        });
        rate.map(|rate| Self(Some(rate)))
            .ok_or_else(|| format!("{text:?} is not a rate, such as \"60/1m\", nor \"off\""))
    }
}

impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some((count, per)) => write!(f, "{count}/{}", Span(per)),
            None => f.write_str("off"),
        }
    }
}

/// An address or a CIDR range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Network(pub IpNet);

impl FromStr for Network {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let network = text.parse().or_else(|_| text.parse::<IpAddr>().map(IpNet::from));
        network.map(Self).map_err(|_| format!("{text:?} is not an IP address or a CIDR range"))
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// `"#FFD00A"` or `"#FD0"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    /// The text colour to put on this one. Black or white always reaches WCAG's 4.5 to 1.
    pub fn ink(self) -> Self {
        let linear = |channel: u8| match f64::from(channel) / 255.0 {
            c if c <= 0.04045 => c / 12.92,
            c => ((c + 0.055) / 1.055).powf(2.4),
        };
        let [red, green, blue] = self.0.map(linear);
        let light = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
        Self(if light / 0.05 >= 1.05 / light { [0; 3] } else { [255; 3] })
    }
}

impl FromStr for Colour {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits: Option<Vec<u8>> = (text.strip_prefix('#'))
            .and_then(|hex| hex.chars().map(|c| Some(c.to_digit(16)? as u8)).collect());
        match digits.as_deref() {
            Some(&[r, g, b]) => Ok(Self([r * 17, g * 17, b * 17])),
            Some(&[r, r2, g, g2, b, b2]) => Ok(Self([r * 16 + r2, g * 16 + g2, b * 16 + b2])),
            _ => Err(format!("{text:?} is not a colour, such as \"#FFD00A\"")),
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02X}{green:02X}{blue:02X}")
    }
}
