//! "Check Your Email!", after asking for a magic link or signing up.

use std::time::Duration;

use latchkey_contract::Method;

use crate::components::{Card, Form, FormState, Hidden};
use crate::pages::login::magic_code::MagicCodeForm;
use crate::pages::login::magic_link::SendMagicLink;
use crate::pages::prelude::*;
use crate::pages::signup::SignupPage;
use crate::pages::verify_email::ResendVerification;
use crate::{LoginPage, browser};

#[derive(Clone, Serialize, Deserialize)]
pub struct Sent {
    purpose: LinkPurpose,
    email: String,
    next: String,
    expires_in: u32,
    resend_after: u32,
    takes_code: bool,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum LinkPurpose {
    Login,
    Verify,
}

#[cfg(feature = "ssr")]
pub use server::{page_for_code, page_of_form, show_sent};

#[cfg(feature = "ssr")]
mod server {
    use latchkey_auth::model::clock::{Millis, seconds};
    use latchkey_contract::Fields;

    use super::{LinkPurpose, SendMagicLink, Sent};
    use crate::form::ACTION_FIELD;
    use crate::pages::interstitial::Interstitial;
    use crate::pages::login::magic_code::UseMagicCode;
    use crate::pages::prelude::*;
    use crate::{Notice, PageData};

    /// `age` is the time since the mail was asked for.
    fn page(
        cx: &RequestContext,
        purpose: LinkPurpose,
        email: &str,
        next: String,
        age: Millis,
    ) -> PageData {
        let settings = &cx.auth.settings;
        let (ttl, takes_code) = match purpose {
            LinkPurpose::Login => (settings.magic_link.ttl, settings.magic_link.code),
            LinkPurpose::Verify => (settings.registration.ttl, false),
        };
        cx.interstitial(Interstitial::Sent(Sent {
            purpose,
            email: email.trim().into(),
            next,
            expires_in: seconds(ttl.0 - age),
            resend_after: seconds(settings.mail.resend_after.0 - age),
            takes_code,
        }))
    }

    /// `again` is for a link that was asked for anew on this page.
    pub fn show_sent(
        cx: &RequestContext,
        purpose: LinkPurpose,
        email: &str,
        next: String,
        again: bool,
    ) -> Reply {
        let mut page = page(cx, purpose, email, next, 0);
        page.notice =
            again.then(|| Notice { text: cx.auth.text().get(msg::NOTICE_RESENT), is_error: false });
        Reply::Show(Box::new(page))
    }

    /// The page once more, for the code that this browser awaits.
    pub fn page_for_code(cx: &RequestContext, next: String) -> Option<PageData> {
        let awaited = cx.awaited_code.as_ref()?;
        let age = cx.auth.now().saturating_sub(awaited.sent_at).max(0);
        let page = page(cx, LinkPurpose::Login, &awaited.email, next, age);
        Some(PageData { is_private: true, ..page })
    }

    /// The same, if the form that was posted without script is one of that page's.
    pub fn page_of_form(cx: &RequestContext, form: &Fields) -> Option<PageData> {
        let is = |action: FormAction| form.text(ACTION_FIELD) == action.name();
        let is_resend = is(FormAction::of::<SendMagicLink>()) && form.find("again").is_some();
        let is_own = is_resend || is(FormAction::of::<UseMagicCode>());
        is_own.then(|| page_for_code(cx, form.text("next"))).flatten()
    }
}

#[component]
pub fn CheckYourEmail(sent: Sent) -> impl IntoView {
    let Sent { purpose, email, next, expires_in, resend_after, takes_code } = sent;
    let (form, text, start) = match purpose {
        LinkPurpose::Login => (
            FormState::new::<SendMagicLink>(),
            msg::MAGIC_LINK_SENT,
            LoginPage::tab(Method::MagicLink, &next),
        ),
        LinkPurpose::Verify => (
            FormState::new::<ResendVerification>(),
            msg::SIGNUP_SENT,
            SignupPage::PATH.with_next(&next),
        ),
    };
    let (elapsed, code_next) = (seconds_since_shown(), next.clone());
    let words = |message, seconds: u32| {
        fill(message, &[("time", &site().messages.duration(seconds.into()))])
    };
    let expiry = move || match expires_in.saturating_sub(elapsed.get()) {
        0 => t(msg::SENT_EXPIRED),
        left => words(msg::SENT_EXPIRES, left),
    };
    let wait = move || resend_after.saturating_sub(elapsed.get());
    let wait_text = move || {
        let time = match wait() {
            0 => return None,
            left @ ..=90 => site().messages.count(left.into(), msg::TIME_SECOND, msg::TIME_SECONDS),
            left => site().messages.duration(left.into()),
        };
        Some(fill(msg::SENT_RESEND_WAIT, &[("time", &time)]))
    };
    view! {
        <Card>
            <div class="emblem mail"></div>
            <p class="lead" role="status">{fill(text, &[("email", &email)])}</p>
            <p class="timer" role="timer">{expiry}</p>
            {takes_code.then(|| view! { <MagicCodeForm next=code_next /> })}
            <Form form>
                <Hidden name="email" value=email />
                <Hidden name="next" value=next />
                <Hidden name="again" value="1" />
                <p class="resend">
                    <span>{t(msg::SENT_NOT_RECEIVED)}</span>
                    // Without script nothing could enable it again, so there the server refuses instead.
                    <button
                        type="submit"
                        class="link"
                        disabled=move || { use_app().live.get() && wait() > 0 }
                        aria-disabled=move || form.busy.get().then_some("true")
                        aria-busy=move || form.busy.get().then_some("true")
                    >
                        {move || t(if form.busy.get() { msg::MAGIC_LINK_BUSY } else { msg::SENT_RESEND })}
                    </button>
                    <span class="hint">{wait_text}</span>
                </p>
            </Form>
            <a class="button" href=start>{t(msg::SENT_CHANGE_EMAIL)}</a>
        </Card>
    }
}

/// By the clock, not by counting ticks: a background tab's timers are slowed.
fn seconds_since_shown() -> RwSignal<u32> {
    let elapsed = RwSignal::new(0);
    Effect::new(move || {
        let start = browser::now();
        let tick = move || elapsed.set(((browser::now() - start) / 1000.0) as u32);
        if let Ok(timer) = set_interval_with_handle(tick, Duration::from_millis(250)) {
            on_cleanup(move || timer.clear());
        }
    });
    elapsed
}
