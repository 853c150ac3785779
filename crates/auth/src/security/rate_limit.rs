//! The limit on costly requests from one address. It is kept in memory, so it is per node.

use std::net::{IpAddr, Ipv6Addr};
use std::sync::Arc;
use std::time::Duration;

use governor::clock::Clock as _;
use governor::middleware::NoOpMiddleware;
use governor::state::keyed::DashMapStateStore;
use governor::{Quota, RateLimiter};
use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::clock::{Clock, Millis};
use crate::model::{Caller, Refuse, Result};
use crate::settings::Settings;

#[derive(Clone)]
struct Injected(Arc<dyn Clock>);

impl governor::clock::Clock for Injected {
    type Instant = Duration;

    fn now(&self) -> Duration {
        Duration::from_millis(self.0.now().unsigned_abs())
    }
}

type Limiter = RateLimiter<IpAddr, DashMapStateStore<IpAddr>, Injected, NoOpMiddleware<Duration>>;

pub(crate) struct Throttle(Option<Limiter>);

impl Throttle {
    pub fn new(settings: &Settings, clock: Arc<dyn Clock>) -> Self {
        Self(settings.throttle.per_ip.0.and_then(|(count, per)| {
            let interval = Duration::from_millis(per.unsigned_abs()) / count.get();
            let quota = Quota::with_period(interval)?.allow_burst(count);
            Some(RateLimiter::dashmap_with_clock(quota, Injected(clock)))
        }))
    }

    /// Counts one request, or says how long to wait.
    pub fn check(&self, caller: &Caller) -> Result<(), Millis> {
        let (Some(limiter), Some(ip)) = (&self.0, caller.ip) else {
            return Ok(());
        };
        (limiter.check_key(&subscriber(ip)))
            .map_err(|refused| refused.wait_time_from(limiter.clock().now()).as_millis() as Millis)
    }

    /// Forgets idle addresses; the limiter would keep them for ever.
    pub fn prune(&self) {
        if let Some(limiter) = &self.0 {
            limiter.retain_recent();
            limiter.shrink_to_fit();
        }
    }
}

/// One IPv6 subscriber has a whole /64.
fn subscriber(ip: IpAddr) -> IpAddr {
    match ip.to_canonical() {
        IpAddr::V6(ip) => Ipv6Addr::from_bits(ip.to_bits() >> 64 << 64).into(),
        v4 => v4,
    }
}

impl Auth {
    /// The first step of whatever hashes, mails, or makes a CAPTCHA.
    pub(crate) fn throttle(&self, caller: &Caller) -> Result<()> {
        (self.throttle.check(caller))
            .map_err(|wait| self.text().refuse_for(Code::Throttled, msg::ERROR_THROTTLED, wait))
    }
}
