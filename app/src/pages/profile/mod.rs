//! The profile. Each section's form and server function has a file of its own.

pub mod account;
pub mod activity;
pub mod app_tokens;
pub mod connections;
pub mod credentials;
pub mod email;
pub mod review;

use latchkey_contract::{
    AppToken, ChangeReason, ConnectedApp, Factors, Fields, LinkedAccount, LoginRecord, Method,
    SessionInfo, User,
};

use super::prelude::*;
use crate::components::Card;

#[derive(Clone, Serialize, Deserialize)]
pub struct ProfilePage {
    user: User,
    must_change: Option<ChangeReason>,
    has_password: bool,
    recent: bool,
    may_set_password: bool,
    sessions: Vec<SessionInfo>,
    logins: Vec<LoginRecord>,
    /// `None` during a forced change.
    mfa: Option<Factors>,
    linked: Vec<LinkedAccount>,
    /// Each with what it may do, in words.
    apps: Vec<(ConnectedApp, String)>,
    app_tokens: Vec<AppToken>,
    /// The apps that a token can be made for.
    token_apps: Fields,
    pending_emails: Vec<String>,
    /// Where to go after a forced change.
    next: String,
}

impl Page for ProfilePage {
    const PATH: Path = Path::new("/profile");
    const NOTICE_AS_TOAST: bool = true;

    #[cfg(feature = "ssr")]
    async fn load(request: &PageRequest) -> Result<Self, Rejection> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let latchkey_auth::Overview { has_password, recent, may_set_password, sessions, logins } =
            auth.overview(caller).await?;
        let session = caller.any_session()?;
        let with_abilities = |app: ConnectedApp| {
            let abilities = auth.describe_scope(&app.scope).join(" · ");
            (app, abilities)
        };
        let (mfa, linked, apps, app_tokens, token_apps, pending_emails) = match session.must_change
        {
            Some(_) => Default::default(),
            None => (
                Some(auth.own_factors(caller).await?),
                auth.linked_accounts(caller).await?,
                auth.connected_apps(caller).await?.into_iter().map(with_abilities).collect(),
                auth.app_tokens(caller).await?,
                auth.apps_for_tokens(caller).await?,
                auth.pending_emails(caller).await?,
            ),
        };
        Ok(Self {
            user: session.user.clone(),
            must_change: session.must_change,
            has_password,
            recent,
            may_set_password,
            sessions,
            logins,
            mfa,
            linked,
            apps,
            app_tokens,
            token_apps,
            pending_emails,
            next: request.next.clone(),
        })
    }

    fn title(&self) -> Msg {
        if self.must_change.is_some() { msg::PROFILE_FORCED_TITLE } else { msg::PROFILE_TITLE }
    }

    fn view(self) -> impl IntoView {
        match self.must_change {
            Some(reason) => view! { <ForcedChange profile=self reason /> }.into_any(),
            None => view! { <Sections profile=self /> }.into_any(),
        }
    }
}

#[component]
fn Sections(profile: ProfilePage) -> impl IntoView {
    let asks = profile.has_password && !profile.recent;
    let password = site().offers(Method::Password).then(|| {
        let profile = profile.clone();
        let text = if profile.has_password { msg::PROFILE_PASSWORD_TEXT } else { msg::PROFILE_PASSWORD_NONE };
        view! { <Section title=msg::PROFILE_PASSWORD_TITLE><p class="hint">{t(text)}</p><account::PasswordForm profile /></Section> }
    });
    let ProfilePage { user, recent, mfa, linked, apps, app_tokens, token_apps, .. } = profile;
    let username = user.username.map(|name| {
        view! { <p class="hint">{fill(msg::PROFILE_USERNAME_TEXT, &[("username", &name)])}</p> }
    });
    let mfa = mfa.filter(|held| !held.factors.is_empty() || !site().factors.is_empty()).map(|held| {
        let Factors { factors, recovery_codes_left: codes_left, devices, .. } = held;
        let devices = (!devices.is_empty()).then(|| view! { <Section title=msg::DEVICES_TITLE><credentials::Devices devices recent /></Section> });
        view! { <Section title=msg::FACTORS_TITLE><credentials::MfaMethods factors codes_left recent /></Section>{devices} }
    });
    let linked = (!linked.is_empty()).then(
        || view! { <Section title=msg::LINKED_TITLE><connections::Linked linked recent /></Section> },
    );
    let apps = (!apps.is_empty())
        .then(|| view! { <Section title=msg::APPS_TITLE><connections::Apps apps /></Section> });
    let tokens = (!app_tokens.is_empty() || !token_apps.is_empty())
        .then(|| view! { <Section title=msg::TOKENS_TITLE>{app_tokens::section(app_tokens, token_apps, recent)}</Section> });
    view! {
        <div class="wide">
            <h1 tabindex="-1">{t(msg::PROFILE_TITLE)}</h1>
            <Section title=msg::PROFILE_NAME_TITLE>{username}<account::NameForm name=user.name /></Section>
            <Section title=msg::PROFILE_EMAIL_TITLE><email::EmailForm email=user.email pending=profile.pending_emails asks /></Section>
            {password}
            {mfa}
            {linked}
            {apps}
            {tokens}
            <Section title=msg::SESSIONS_TITLE><activity::Sessions sessions=profile.sessions recent /></Section>
            <Section title=msg::HISTORY_TITLE><activity::History logins=profile.logins /></Section>
            <Section title=msg::DELETE_TITLE><account::DeleteForm asks /></Section>
        </div>
    }
}

#[component]
fn ForcedChange(profile: ProfilePage, reason: ChangeReason) -> impl IntoView {
    let why = match reason {
        ChangeReason::FirstLogin => msg::FORCED_FIRST_LOGIN,
        ChangeReason::Expired => msg::FORCED_EXPIRED,
        ChangeReason::Admin => msg::FORCED_ADMIN,
        ChangeReason::Temporary => msg::FORCED_TEMPORARY,
    };
    view! {
        <Card>
            <div class="alert warning"><p>{t(why)}</p></div>
            <account::PasswordForm profile />
        </Card>
    }
}

#[component]
fn Section(title: Msg, children: Children) -> impl IntoView {
    view! {
        <section class="card section">
            <h2>{t(title)}</h2>
            <div class="stack">{children()}</div>
        </section>
    }
}
