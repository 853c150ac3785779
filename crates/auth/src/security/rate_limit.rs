//! The limit on costly requests from one address. It is kept in memory, so it is per node.

use std::net::{IpAddr, Ipv6Addr};
use std::sync::Arc;
use std::time::Duration;

use governor::clock::Clock as _;
use governor::middleware::NoOpMiddleware;
use governor::state::keyed::DashMapStateStore;
use governor::{Quota, RateLimiter};
use latchkey_contract::{Code, msg};

use crate::model::clock::{Clock, Millis};
use crate::model::{Caller, Languages, Refuse, Result};
use crate::settings;

#[derive(Clone)]
struct InjectedClock(Arc<dyn Clock>);

impl governor::clock::Clock for InjectedClock {
    type Instant = Duration;

    fn now(&self) -> Duration {
        Duration::from_millis(self.0.now().unsigned_abs())
    }
}

type Limiter =
    RateLimiter<IpAddr, DashMapStateStore<IpAddr>, InjectedClock, NoOpMiddleware<Duration>>;

pub(crate) struct Throttle {
    limiter: Option<Limiter>,
    languages: Arc<Languages>,
}

impl Throttle {
    pub fn new(
        settings: &settings::Throttle,
        languages: Arc<Languages>,
        clock: Arc<dyn Clock>,
    ) -> Self {
        let limiter = settings.per_ip.0.and_then(|(count, per)| {
            let interval = Duration::from_millis(per.unsigned_abs()) / count.get();
            let quota = Quota::with_period(interval)?.allow_burst(count);
            Some(RateLimiter::dashmap_with_clock(quota, InjectedClock(clock)))
        });
        Self { limiter, languages }
    }

    /// Counts one request. It is the first step of whatever hashes, mails, or makes a CAPTCHA.
    pub fn check(&self, caller: &Caller) -> Result<()> {
        let (Some(limiter), Some(ip)) = (&self.limiter, caller.ip) else {
            return Ok(());
        };
        limiter.check_key(&subscriber(ip)).map_err(|refused| {
            let wait = refused.wait_time_from(limiter.clock().now()).as_millis() as Millis;
            self.languages.text().refuse_for(Code::Throttled, msg::ERROR_THROTTLED, wait)
        })
    }

    /// Forgets idle addresses; the limiter would keep them for ever.
    pub fn prune(&self) {
        if let Some(limiter) = &self.limiter {
            limiter.retain_recent();
            limiter.shrink_to_fit();
        }
    }
}

/// One IPv6 subscriber has a whole /64.
pub(crate) fn subscriber(ip: IpAddr) -> IpAddr {
    match ip.to_canonical() {
        IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits() >> 64 << 64).into(),
        v4 => v4,
    }
}
