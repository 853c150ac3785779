//! Where the forms lead.

use latchkey_auth::clock::seconds;
use latchkey_auth::{Error, Grant, Session};
use latchkey_contract::{Code, Fields, Method, Msg, msg};

use super::Visit;
use crate::actions::{Failure, Outcome};
use crate::screen::{LinkPurpose, Sent, is_own_page, with_query};
use crate::{Notice, Page, Reply};

fn review_page(next: &str) -> String {
    with_query("/profile/review", &[("next", next)])
}

impl Visit {
    /// The next page shows `notice`, and starts its form with `email`. Both travel in a cookie,
    /// so that neither is in the URL.
    pub(crate) fn leave_notice(&self, notice: Msg, email: &str) {
        self.effects().flash = Some(Fields(vec![
            ("notice".into(), notice.key()),
            ("email".into(), email.trim().into()),
        ]));
    }

    pub(crate) fn take_notice(&self) -> Option<Notice> {
        let key = self.flash.find("notice")?;
        self.effects().flash = Some(Fields::default());
        let message =
            msg::all().find(|message| key.starts_with("notice_") && message.key() == key)?;
        Some(Notice { text: self.auth.text().get(*message), is_error: false })
    }

    pub fn go(&self, url: String, notice: Msg, email: &str) -> Reply {
        if !is_own_page(&url) {
            return Reply::Go { url, notice: Some(self.auth.text().get(notice)) };
        }
        self.leave_notice(notice, email);
        Reply::Go { url, notice: None }
    }

    pub(crate) fn enter(&self, admitted: Result<Grant, Error>) -> Outcome {
        let (url, notice) = self.welcome(admitted)?;
        Ok(match notice {
            Some(notice) => self.go(url, notice, ""),
            None => Reply::Go { url, notice: None },
        })
    }

    /// Hands the browser its session or its challenge, and says where it goes, with what news.
    pub(super) fn welcome(
        &self,
        admitted: Result<Grant, Error>,
    ) -> Result<(String, Option<Msg>), Error> {
        if let Err(Error::Challenged(challenge)) = admitted {
            let url = with_query("/login/second-factor", &[("next", &challenge.next)]);
            self.effects().challenge = Some(*challenge);
            return Ok((url, None));
        }
        let grant = admitted?;
        let url = self.first_stop(&grant);
        // On the way to an app the greeting would never be shown, and would linger.
        let greeted = grant.must_change.is_none() && !url.starts_with("/authorize?");
        let greeting =
            if grant.password_dropped { msg::NOTICE_NO_PASSWORD } else { msg::NOTICE_WELCOME };
        self.effects().grant = Some(grant);
        Ok((url, greeted.then_some(greeting)))
    }

    pub(super) fn first_stop(&self, grant: &Grant) -> String {
        match grant.must_change {
            Some(_) if grant.destination == self.auth.destination(&grant.user, "", false) => {
                "/profile".into()
            }
            Some(_) => with_query("/profile", &[("next", &grant.destination)]),
            None if grant.review_due => review_page(&grant.destination),
            None => grant.destination.clone(),
        }
    }

    pub(crate) fn leave(&self, notice: Msg, next: &str) -> Reply {
        self.effects().logged_out = true;
        let start = if self.auth.settings.site.home_page { "/" } else { "/login" };
        self.go(self.auth.safe_next(next).unwrap_or(start).into(), notice, "")
    }

    pub(crate) fn to_profile(&self, notice: Msg) -> Reply {
        self.go("/profile".into(), notice, "")
    }

    /// The page that a button for a way in stands on: the review if it names what follows that.
    pub(crate) fn ways_in_page(&self, form: &Fields) -> String {
        form.find("next").map_or("/profile".into(), review_page)
    }

    /// Where a forced change leads.
    pub(crate) async fn after_forced_change(
        &self,
        freed: &Session,
        next: &str,
    ) -> Result<String, Error> {
        let destination = self.auth.destination(&freed.user, next, false);
        let review_due = self.auth.is_review_due(freed).await?;
        Ok(if review_due { review_page(&destination) } else { destination })
    }

    pub(crate) fn to_password_login(&self, notice: Msg, email: &str, next: &str) -> Reply {
        let on_second_tab = self.auth.site.methods.get(1) == Some(&Method::Password);
        let method = if on_second_tab { Method::Password.as_str() } else { "" };
        self.go(with_query("/login", &[("method", method), ("next", next)]), notice, email)
    }

    pub(crate) fn sent(&self, purpose: LinkPurpose, form: &Fields) -> Reply {
        let settings = &self.auth.settings;
        let ttl = if purpose == LinkPurpose::Login {
            settings.magic_link.ttl
        } else {
            settings.registration.ttl
        };
        let mut screen = self.screen(Page::Sent(Sent {
            purpose,
            email: form.text("email").trim().into(),
            next: form.text("next"),
            expires_in: seconds(ttl.0),
            resend_after: seconds(settings.mail.resend_after.0),
        }));
        screen.notice = form
            .find("again")
            .map(|_| Notice { text: self.auth.text().get(msg::NOTICE_RESENT), is_error: false });
        Reply::Show(Box::new(screen))
    }

    /// The password in `field`, if the confirmation field repeats it.
    pub(crate) fn repeated_password(&self, form: &Fields, field: &str) -> Result<String, Failure> {
        let password = form.text(field);
        if password.is_empty() || password == form.text("confirmPassword") {
            return Ok(password);
        }
        Err(self.refuse_field(msg::PASSWORD_MISMATCH, "confirmPassword"))
    }

    pub(crate) fn refuse_field(&self, message: Msg, field: &str) -> Failure {
        Error::from(self.auth.refusal(Code::InvalidInput, message).about(field)).into()
    }
}
