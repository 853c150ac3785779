//! Every setting and its default. `docs/settings.md` describes them; a test keeps it complete.

mod app;
mod check;
mod database;
mod messages;
mod provider;
mod registration;
mod secrets;
pub(crate) mod smtp;
mod values;
mod webhook;

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, SocketAddr};
use std::num::NonZeroU32;
use std::path::PathBuf;

use latchkey_contract::{
    CaptchaKind, CharClass, ErrorStyle, FactorKind, Fields, IdentifierKind, LinkStyle, Messages,
    Method, PasswordRules, RecoveryMethod, Site, User,
};
use serde::{Deserialize, Serialize};

pub use app::DeclaredApp;
pub use check::is_loopback_host;
pub(crate) use check::{MAX_MEMORY_KIB, MAX_PASSES_KIB};
pub(crate) use database::POSTGRES_PARAMETERS;
pub use database::{Location, lock_file_of};
pub(crate) use messages::check_placeholders;
pub use provider::{Provider, ProviderKind, is_private_url};
pub use secrets::read_secret_file;
pub use values::{Colour, Limit, LockFor, Network, Rate, Span};
pub(crate) use webhook::EVERY_EVENT;
pub use webhook::Webhook;

use crate::model::clock::{DAY, MINUTE, SECOND, seconds};

macro_rules! sections {
    ($($name:ident { $($(#[$note:meta])* $field:ident: $type:ty = $default:expr,)* })*) => {$(
        #[derive(Clone, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name { $($(#[$note])* pub $field: $type,)* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }
    )*};
}

sections! {
    Settings {
        preset: Option<String> = None,
        listen: SocketAddr = (Ipv4Addr::LOCALHOST, 3000).into(),
        public_url: Option<String> = None,
        allow_insecure_http: bool = false,
        data_dir: PathBuf = "data".into(),
        database_url: Option<String> = None,
        require_database: bool = false,
        secret_key: Option<String> = None,
        trusted_proxies: Vec<Network> = Vec::new(),
        site: Branding = Branding::default(),
        login: Login = Login::default(),
        session: Session = Session::default(),
        lockout: Lockout = Lockout::default(),
        throttle: Throttle = Throttle::default(),
        password: Password = Password::default(),
        magic_link: MagicLink = MagicLink::default(),
        recovery: Recovery = Recovery::default(),
        captcha: Captcha = Captcha::default(),
        registration: Registration = Registration::default(),
        second_factor: SecondFactor = SecondFactor::default(),
        providers: BTreeMap<String, Provider> = BTreeMap::new(),
        apps: BTreeMap<String, DeclaredApp> = BTreeMap::new(),
        webhooks: BTreeMap<String, Webhook> = BTreeMap::new(),
        oidc: Oidc = Oidc::default(),
        mail: Mail = Mail::default(),
        audit: Audit = Audit::default(),
        backup: Backup = Backup::default(),
        analytics: Analytics = Analytics::default(),
        tls: Tls = Tls::default(),
        http: Http = Http::default(),
        log: Log = Log::default(),
        metrics: Metrics = Metrics::default(),
        #[serde(with = "messages")]
        messages: BTreeMap<String, String> = BTreeMap::new(),
    }
    Branding {
        name: String = "Latchkey".into(),
        logo: Option<String> = None,
        accent: Colour = Colour([0xff, 0xd0, 0x0a]),
        dark_mode: bool = true,
        stylesheet: Option<PathBuf> = None,
        support_url: Option<String> = None,
        language: String = "en".into(),
        languages: Vec<String> = Vec::new(),
        locales_dir: Option<PathBuf> = None,
        home_page: bool = false,
    }
    Login {
        methods: Vec<Method> = vec![Method::MagicLink, Method::Password],
        identifier: IdentifierKind = IdentifierKind::UsernameOrEmail,
        check_email_format: bool = true,
        show_remaining_attempts: bool = true,
        reveal_account_status: bool = true,
        reveal_unknown_accounts: bool = false,
        errors: ErrorStyle = ErrorStyle::Inline,
        links: LinkStyle = LinkStyle::Links,
        landing: String = "/dashboard".into(),
        first_landing: Option<String> = None,
        landing_by_role: BTreeMap<String, String> = BTreeMap::new(),
        return_hosts: Vec<String> = Vec::new(),
        new_device_alerts: bool = true,
        passkey_offer: PasskeyOffer = PasskeyOffer::Dashboard,
        direct_provider_links: bool = true,
    }
    Session {
        idle: Span = Span(DAY),
        remember: Limit = Limit(Some(30 * DAY)),
        max_age: Span = Span(30 * DAY),
        recent: Span = Span(10 * MINUTE),
        revoke_needs_recent_login: bool = false,
        cookie_domain: Option<String> = None,
    }
    Lockout {
        spare_known_devices: bool = true,
        rules: Vec<Rule> = vec![
            Rule::locking(5, 15 * MINUTE, LockFor::Time(15 * MINUTE)),
            Rule::locking(100, 30 * DAY, LockFor::Recovery),
        ],
    }
    Throttle {
        per_ip: Rate = Rate(NonZeroU32::new(60).map(|count| (count, MINUTE))),
    }
    Password {
        min_length: u32 = 8,
        max_length: u32 = 128,
        require: Vec<CharClass> = Vec::new(),
        history: u32 = 3,
        max_age: Limit = Limit(None),
        always_require_current: bool = false,
        initial_ttl: Limit = Limit(Some(7 * DAY)),
        refuse_names: bool = true,
        context_words: Vec<String> = Vec::new(),
        breach_check_url: String = String::new(),
        memory_kib: u32 = 19_456,
        iterations: u32 = 2,
        queue: u32 = 512,
    }
    MagicLink {
        ttl: Span = Span(15 * MINUTE),
        bind_ip: bool = false,
        code: bool = true,
    }
    Recovery {
        method: RecoveryMethod = RecoveryMethod::Code,
        ttl: Span = Span(5 * MINUTE),
        ask_account: bool = false,
        reveal_mail_limit: bool = true,
        newest_code_only: bool = false,
    }
    Captcha {
        kind: CaptchaKind = CaptchaKind::ProofOfWork,
        ttl: Span = Span(5 * MINUTE),
        bits: u32 = 18,
    }
    Registration {
        open: bool = true,
        domains: Vec<String> = Vec::new(),
        approval: bool = false,
        roles: Vec<String> = Vec::new(),
        ttl: Span = Span(DAY),
    }
    SecondFactor {
        methods: Vec<FactorKind> = vec![FactorKind::Totp, FactorKind::Passkey],
        required: bool = false,
        required_roles: Vec<String> = Vec::new(),
        totp_drift: bool = true,
        remember: Limit = Limit(Some(30 * DAY)),
        rules: Vec<Rule> = vec![
            Rule::locking(5, 15 * MINUTE, LockFor::Time(15 * MINUTE)),
            Rule::locking(30, 30 * DAY, LockFor::Admin),
        ],
    }
    Oidc {
        refresh_ttl: Span = Span(30 * DAY),
        refresh_grace: Span = Span(30 * SECOND),
        remember_public_consent: bool = true,
        rotate_keys: Limit = Limit(Some(90 * DAY)),
    }
    Mail {
        smtp_url: Option<String> = None,
        from: Option<String> = None,
        ca_file: Option<PathBuf> = None,
        resend_after: Span = Span(MINUTE),
        daily_cap: u32 = 20,
    }
    Audit {
        retention: Limit = Limit(Some(90 * DAY)),
        max_rows: u32 = 5_000_000,
    }
    Backup {
        every: Limit = Limit(Some(DAY)),
        keep: u32 = 7,
        dir: Option<PathBuf> = None,
        before_upgrade: bool = true,
    }
    Analytics {
        enabled: bool = true,
    }
    Tls {
        cert: Option<PathBuf> = None,
        key: Option<PathBuf> = None,
    }
    Http {
        read_timeout: Span = Span(10 * SECOND),
        max_connections: u32 = 4096,
    }
    Log {
        format: LogFormat = LogFormat::Text,
        level: String = "info".into(),
        audit: bool = true,
    }
    Metrics {
        listen: Option<SocketAddr> = None,
    }
}

/// "This many failures within this window lock for this long."
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    pub failures: u32,
    pub within: Span,
    pub lock_for: LockFor,
    #[serde(default)]
    pub outcome: Outcome,
}

impl Rule {
    pub fn locking(failures: u32, within: i64, lock_for: LockFor) -> Self {
        Self { failures, within: Span(within), lock_for, outcome: Outcome::Locked }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    #[default]
    Locked,
    Wait,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LogFormat {
    Text,
    Json,
}

/// Where a user who logs in with a password is offered a passkey, once.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PasskeyOffer {
    Dashboard,
    /// On a page of its own, before wherever the login leads.
    Page,
    Off,
}

impl Throttle {
    pub(crate) fn times(&self, factor: u32) -> Self {
        let wider = |(count, per): (NonZeroU32, _)| {
            Some((NonZeroU32::new(count.get().saturating_mul(factor))?, per))
        };
        Self { per_ip: Rate(self.per_ip.0.and_then(wider)) }
    }
}

impl SecondFactor {
    pub(crate) fn is_required_for(&self, user: &User) -> bool {
        self.required || self.required_roles.iter().any(|role| user.has_role(role))
    }
}

impl Settings {
    /// `public_url` without a final slash: the start of every mailed link.
    pub fn origin(&self) -> String {
        let given = self.public_url.as_deref().and_then(|text| url::Url::parse(text).ok());
        given.map_or_else(
            || {
                let scheme = if self.tls.cert.is_some() { "https" } else { "http" };
                format!("{scheme}://localhost:{}", self.listen.port())
            },
            |url| url.origin().ascii_serialization(),
        )
    }

    pub fn host(&self) -> String {
        let url = url::Url::parse(&self.origin()).ok();
        url.and_then(|url| url.host_str().map(str::to_owned)).unwrap_or_default()
    }

    /// Whether `host` is sent the cookie for protected apps.
    pub(crate) fn cookie_domain_covers(&self, host: &str) -> bool {
        let domain =
            self.session.cookie_domain.as_ref().map(|domain| domain.trim_start_matches('.'));
        domain.is_some_and(|domain| host == domain || host.ends_with(&format!(".{domain}")))
    }

    pub fn is_https(&self) -> bool {
        self.origin().starts_with("https:")
    }

    /// Where browsers and mail readers find the logo: a file is served at `/logo`.
    pub fn logo_url(&self) -> Option<String> {
        let logo = self.site.logo.as_ref()?;
        Some(if is_web_url(logo) { logo.clone() } else { "/logo".into() })
    }

    /// The part that browsers are told. `Language::site` has it translated.
    pub fn public(&self) -> Site {
        let Password { min_length, max_length, history, .. } = self.password;
        Site {
            messages: Messages {
                site: self.site.name.clone(),
                overrides: self.messages_in(&self.site.language),
                translation: Default::default(),
            },
            logo: self.logo_url(),
            support_url: self.site.support_url.clone(),
            methods: self.login.methods.clone(),
            identifier: self.login.identifier,
            check_email_format: self.login.check_email_format,
            errors: self.login.errors,
            links: self.login.links,
            admin_lock: self
                .lockout
                .rules
                .iter()
                .any(|rule| matches!(rule.lock_for, LockFor::Admin)),
            remember: self.session.remember.0.is_some(),
            registration: self.registration.open,
            password: PasswordRules {
                min_length,
                max_length,
                history,
                require: self.password.require.clone(),
            },
            recovery: self.recovery.method,
            ask_account: self.recovery.ask_account,
            captcha: self.captcha.kind,
            analytics: self.analytics.enabled,
            factors: self.offered_factors(),
            trust_for: self.second_factor.remember.0.map(seconds),
            providers: Fields(
                (self.providers.iter())
                    .map(|(name, provider)| {
                        (name.clone(), provider.completed(name).label.unwrap_or_default())
                    })
                    .collect(),
            ),
        }
    }

    /// A passkey belongs to a domain name, so a site known by its IP address can have none.
    fn offered_factors(&self) -> Vec<FactorKind> {
        let named = matches!(url::Host::parse(&self.host()), Ok(url::Host::Domain(_)));
        self.second_factor
            .methods
            .iter()
            .copied()
            .filter(|kind| named || *kind != FactorKind::Passkey)
            .collect()
    }
}

pub fn is_web_url(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}
