//! From a URL to a screen. Who may see which page is decided here, for the first load and for
//! each navigation alike.

use latchkey_auth::{Error, Result, Secret};
use latchkey_contract::analytics::Step;
use latchkey_contract::{Code, Fields, Method, msg};

use super::Visit;
use crate::query::parse_query;
use crate::screen::{LinkPurpose, OpenLink, Profile, with_query};
use crate::{Loaded, Page, Screen};

pub(crate) enum Found {
    Page(Page),
    Redirect(String),
}

impl Visit {
    /// `scripted` is true when the wasm asks, and false for a page that must work without it.
    pub async fn load(&self, url: &str, scripted: bool) -> Loaded {
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let mut screen = match self.find(url, path, &parse_query(query), scripted).await {
            Ok(Found::Redirect(to)) => return Loaded::Redirect(to),
            Ok(Found::Page(page)) => self.screen(page),
            Err(error) => self.problem(error, url),
        };
        screen.notice = self.take_notice();
        Loaded::Screen(Box::new(screen))
    }

    pub fn screen(&self, page: Page) -> Screen {
        let session = self.caller.session.as_ref();
        Screen {
            page,
            viewer: session.map(|session| session.user.clone()),
            must_change: session.and_then(|session| session.must_change),
            notice: None,
            submitted: None,
        }
    }

    pub fn problem(&self, error: Error, url: &str) -> Screen {
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let login = with_query("/login", &[("next", &parse_query(query).text("next"))]);
        let refusal = self.refuse(error);
        let dead_link =
            matches!(refusal.code, Code::LinkInvalid | Code::LinkExpired | Code::LinkUsed);
        let retry = match path {
            "/login/link" if dead_link => Some(("/login?method=magic_link", msg::LINK_REQUEST_NEW)),
            "/verify-email" if dead_link => Some(("/verify-email", msg::LINK_REQUEST_NEW)),
            "/reset-password" if dead_link => Some(("/forgot-password", msg::LINK_REQUEST_NEW)),
            _ if dead_link => Some(("/profile", msg::LINK_REQUEST_NEW)),
            _ if refusal.code == Code::RecentLoginRequired => {
                Some((crate::screen::LOG_IN_AGAIN, msg::LOG_IN_TO_CHANGE))
            }
            _ if path.starts_with("/login/with/") && self.caller.session.is_some() => {
                Some(("/profile", msg::BACK_TO_PROFILE))
            }
            _ if path.starts_with("/login/") => Some((&*login, msg::BACK_TO_LOGIN)),
            _ => None,
        };
        let retry = retry.map(|(href, label)| (href.into(), self.auth.text().get(label)));
        self.screen(match refusal.code {
            Code::NotFound => Page::NotFound,
            _ => Page::Problem { message: refusal.message, retry },
        })
    }

    async fn find(&self, url: &str, path: &str, query: &Fields, scripted: bool) -> Result<Found> {
        let (auth, caller) = (&self.auth, &*self.caller);
        let next =
            auth.safe_next(query.find("next").unwrap_or_default()).unwrap_or_default().to_owned();
        let (token, email) = (query.text("token"), self.flash.text("email"));
        let at_login = matches!(path, "/login" | "/auth/login");

        // The engine judges these itself, a forced change included.
        let request = url.split_once('?').map_or("", |(_, query)| query);
        match path {
            "/oauth/authorize" | "/authorize" => {
                return self.authorize(request, None, path == "/authorize").await;
            }
            "/oauth/logout" | "/logout" => {
                return self.logout_for_app(request, false, path == "/logout").await;
            }
            _ => {}
        }
        if let Some(session) = &caller.session {
            // Mailed links stay open: whoever has forgotten the password that must change needs them.
            let by_mail = !token.is_empty() && matches!(path, "/login/link" | "/reset-password");
            let at_gate = caller.challenge.is_some() && path == "/login/second-factor";
            if session.must_change.is_some() && path != "/profile" && !by_mail && !at_gate {
                return Ok(Found::Redirect(with_query("/profile", &[("next", &next)])));
            }
            let starts_over = query.find("prompt") == Some("login");
            if (at_login && !starts_over)
                || path == "/signup"
                || (path == "/" && !auth.settings.site.home_page)
            {
                // An app sends people here when its cookie is missing; without one they would loop.
                self.effects().app_cookie =
                    auth.app_cookie(&session.id).filter(|_| !next.is_empty());
                return Ok(Found::Redirect(auth.destination(&session.user, &next, false)));
            }
        }
        if let Some(rest) = path.strip_prefix("/login/with/") {
            return self.travel(rest, query).await;
        }
        let link = |purpose, email, needs_password| {
            Page::Link(OpenLink {
                purpose,
                token: token.clone(),
                email,
                needs_password,
                drops_password: false,
            })
        };
        Ok(Found::Page(match path {
            "/" if auth.settings.site.home_page => Page::Home,
            "/" => return Ok(Found::Redirect("/login".into())),
            _ if at_login => {
                auth.count(Step::LoginPageViewed);
                let asked = auth
                    .site
                    .methods
                    .iter()
                    .find(|method| query.find("method") == Some(method.as_str()));
                Page::Login {
                    method: *asked.or(auth.site.methods.first()).unwrap_or(&Method::Password),
                    email,
                    next,
                }
            }
            "/login/link" => self.magic_link_page(&token).await?,
            // Where Back leads after the login.
            "/login/second-factor" | "/login/authenticator"
                if caller.challenge.is_none() && caller.session.is_some() =>
            {
                return Ok(Found::Redirect("/login".into()));
            }
            "/login/second-factor" => self.second_factor_page(query.find("method"), next).await?,
            "/login/authenticator" => self.authenticator_page(true).await?,
            "/signup" if auth.site.registration => Page::Signup { next },
            "/signup" => return Err(Code::RegistrationClosed.into()),
            "/verify-email" if token.is_empty() => Page::ResendVerification,
            "/verify-email" => {
                let (email, needs_password) = auth.preview_verification(caller, &token).await?;
                link(LinkPurpose::Verify, email, needs_password)
            }
            "/confirm-email" => {
                let needs_proof = auth.email_change_needs_proof(caller, &token).await?;
                link(LinkPurpose::NewEmail, auth.preview_email_change(&token).await?, needs_proof)
            }
            "/forgot-password" if auth.site.offers(Method::Password) => Page::Forgot { next },
            "/forgot-password" => return Err(Code::MethodDisabled.into()),
            "/reset-password" => {
                let (email, first) = if token.is_empty() {
                    (email, false)
                } else {
                    auth.preview_recovery(&token).await?
                };
                Page::Reset {
                    first,
                    token,
                    email,
                    next,
                    captcha: auth.new_captcha(caller, !scripted).await?,
                }
            }
            "/dashboard"
            | "/profile"
            | "/profile/authenticator"
            | "/profile/passkey"
            | "/profile/review"
                if self.caller()?.session.is_none() =>
            {
                return Ok(Found::Redirect(with_query("/login", &[("next", url)])));
            }
            "/dashboard" => Page::Dashboard,
            "/profile" => Page::Profile(Box::new(self.profile(next).await?)),
            "/profile/review" => {
                auth.complete_review(caller).await?;
                let next = auth.destination(&caller.full_session()?.user, &next, false);
                Page::Review(Box::new(self.profile(next).await?))
            }
            "/profile/authenticator" => self.authenticator_page(false).await?,
            "/profile/passkey" => self.passkey_page(&query.text("id")).await?,
            "/support" => Page::Support,
            _ => return Err(Code::NotFound.into()),
        }))
    }

    async fn magic_link_page(&self, token: &str) -> Result<Page> {
        let (auth, caller) = (&self.auth, &*self.caller);
        if !self.after_refusal {
            auth.visit_magic_link(caller, token).await?;
        }
        let link = OpenLink {
            purpose: LinkPurpose::Login,
            token: token.into(),
            email: auth.preview_magic_link(caller, token).await?,
            needs_password: false,
            drops_password: auth.magic_link_drops_password(caller, token).await?,
        };
        // The repeat of this page's form yields a session, so a cookie ties it to the browser.
        if caller.browser.is_none() {
            self.effects().browser = Some(Secret::random());
        }
        Ok(Page::Link(link))
    }

    async fn profile(&self, next: String) -> Result<Profile> {
        let (auth, caller) = (&self.auth, &*self.caller);
        let latchkey_auth::Overview { has_password, recent, may_set_password, sessions, logins } =
            auth.overview(caller).await?;
        let (factors, linked, apps, pending_emails) = match caller.any_session()?.must_change {
            Some(_) => Default::default(),
            None => (
                Some(auth.own_factors(caller).await?),
                auth.linked_accounts(caller).await?,
                auth.connected_apps(caller).await?,
                auth.pending_emails(caller).await?,
            ),
        };
        Ok(Profile {
            has_password,
            recent,
            may_set_password,
            sessions,
            logins,
            factors,
            linked,
            apps,
            pending_emails,
            next,
        })
    }
}
