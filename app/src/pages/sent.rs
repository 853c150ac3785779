use std::time::Duration;

use latchkey_contract::msg;
use leptos::prelude::*;

use crate::components::{Card, Form, FormState, Hidden};
use crate::screen::{LinkPurpose, Sent, with_query};
use crate::shell::{fill, shell, site, t};
use crate::{actions, browser};

#[component]
pub fn CheckYourEmail(sent: Sent) -> impl IntoView {
    let Sent { purpose, email, next, expires_in, resend_after } = sent;
    let (action, text, start) = match purpose {
        LinkPurpose::Login => {
            (actions::SEND_MAGIC_LINK, msg::MAGIC_LINK_SENT, "/login?method=magic_link")
        }
        _ => (actions::RESEND_VERIFICATION, msg::SIGNUP_SENT, "/signup"),
    };
    let form = FormState::new(action);
    let start = with_query(start, &[("next", &next)]);
    let elapsed = seconds_since_shown();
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
                        disabled=move || { shell().live.get() && wait() > 0 }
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
