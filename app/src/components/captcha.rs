//! The server's HTML always holds a picture, which needs no script. With script, and
//! `captcha.kind = "proof_of_work"`, the browser does the work instead.

use latchkey_contract::validate::Check;
use latchkey_contract::{Captcha, CaptchaKind, msg, proof_of_work};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::field::FieldError;
use super::{Field, FormState, keyed};
use crate::browser;
use crate::state::{site, t, use_app};

/// The work pauses this often, so that the page stays responsive.
const SLICE_MS: f64 = 16.0;

#[component]
pub fn CaptchaField(form: FormState, first: Captcha) -> impl IntoView {
    let captcha = RwSignal::new(first);
    let renew = move || {
        form.ready.set(false);
        spawn_local(async move {
            let fresh = fetch().await;
            // A proof of work says for itself when it is ready.
            form.ready.try_set(fresh.as_ref().is_none_or(|fresh| fresh.kind == CaptchaKind::Image));
            fresh.map(|fresh| captcha.try_set(fresh));
        });
    };
    Effect::new(move || {
        let untouched = browser::value_of(&form.id("captchaAnswer")).is_empty();
        if captcha.read_untracked().kind != site().captcha && untouched {
            renew();
        }
    });
    // Each send spends it, whatever the answer.
    Effect::new(move |was_busy: Option<bool>| {
        let busy = form.busy.get();
        if was_busy == Some(true) && !busy {
            renew();
        }
        busy
    });
    // Replaced shortly before it would expire.
    browser::every(
        move || captcha.read().expires_in.saturating_mul(900),
        move || {
            if !form.busy.get_untracked() {
                renew();
            }
        },
    );
    let renew = Callback::new(move |()| renew());
    // A picture is changed in place, so that its field keeps the focus.
    let work = Memo::new(move |_| {
        Some(captcha.get()).filter(|captcha| captcha.kind == CaptchaKind::ProofOfWork)
    });
    let task = keyed(move || match work.get() {
        Some(captcha) => view! { <Work form captcha /> }.into_any(),
        None => view! { <Picture form captcha renew /> }.into_any(),
    });
    view! { <input type="hidden" name="captchaId" value=move || captcha.read().id.clone() /> {task} }
}

async fn fetch() -> Option<Captcha> {
    let answer = gloo_net::http::Request::get("/api/captcha").send().await.ok()?;
    serde_json::from_slice(answer.text().await.ok()?.as_bytes()).ok()
}

#[component]
fn Picture(form: FormState, captcha: RwSignal<Captcha>, renew: Callback<()>) -> impl IntoView {
    Effect::new(move |shown: Option<()>| {
        captcha.track();
        if let Some(input) = shown.and(browser::input(&form.id("captchaAnswer"))) {
            input.set_value("");
        }
    });
    view! {
        <div class=if site().captcha == CaptchaKind::Image { "captcha" } else { "captcha stand-in" }>
            <div class="captcha-picture">
                <img src=move || captcha.get().image width="240" height="80" alt=t(msg::CAPTCHA_IMAGE_ALT) />
                <button
                    type="button"
                    class="icon refresh"
                    aria-label=t(msg::CAPTCHA_REFRESH)
                    hidden=move || !use_app().live.get()
                    on:click=move |_| renew.run(())
                ></button>
            </div>
            <audio src=move || captcha.get().audio controls preload="none" aria-label=t(msg::CAPTCHA_AUDIO)></audio>
            <Field
                form
                name="captchaAnswer"
                label=msg::CAPTCHA_LABEL
                rule=Check::Required(msg::CAPTCHA_REQUIRED)
                autocomplete="off"
                numeric=true
                refill=false
            />
        </div>
    }
}

#[component]
fn Work(form: FormState, captcha: Captcha) -> impl IntoView {
    let (percent, answer) = (RwSignal::new(0u32), RwSignal::new(None::<String>));
    let (challenge, bits) =
        (captcha.challenge.unwrap_or_default(), captcha.bits.unwrap_or_default());
    form.ready.set(false);
    spawn_local(async move {
        if let Some(found) = solve(&challenge, bits, percent).await {
            answer.set(Some(found));
            // Let the answer reach its input before a waiting submit reads the form.
            browser::sleep(0).await;
            form.ready.try_set(true);
        }
    });
    let done = move || answer.read().is_some();
    view! {
        <div class=move || if done() { "captcha work done" } else { "captcha work" }>
            <input type="hidden" name="captchaAnswer" value=answer />
            <p role="status">{move || t(if done() { msg::CAPTCHA_DONE } else { msg::CAPTCHA_WORKING })}</p>
            <progress max="100" value=move || if done() { 100 } else { percent.get() } aria-label=t(msg::CAPTCHA_WORKING)></progress>
            <FieldError form name="captchaAnswer" />
        </div>
    }
}

/// `None` if the page has moved on. The length of the search is luck, so the bar only nears its end.
async fn solve(challenge: &str, bits: u32, percent: RwSignal<u32>) -> Option<String> {
    let mut tried = 0u64;
    loop {
        let pause_at = browser::now() + SLICE_MS;
        while browser::now() < pause_at {
            let mut batch = (tried..tried + 256).map(|number| number.to_string());
            if let Some(found) = batch.find(|answer| proof_of_work::solves(challenge, answer, bits))
            {
                return Some(found);
            }
            tried += 256;
        }
        percent.set((100 * tried / (tried + (1 << bits))) as u32);
        browser::sleep(0).await;
        if percent.is_disposed() {
            return None;
        }
    }
}
