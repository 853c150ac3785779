use latchkey_auth::Result;
use latchkey_auth::admin::statistics::Day;
use latchkey_contract::analytics::Step;
use latchkey_contract::{Fields, Msg, msg};
use leptos::prelude::*;

use super::parts::{badge, section, site, t};
use super::users::UsersPage;
use super::{AdminPage, Content, Outcome, Request, checklist, health};
use crate::components::ADMIN_PATH;
use crate::form::ACTION_FIELD;
use crate::routing::Path;

const DAYS: i64 = 14;

pub struct OverviewPage;

impl AdminPage for OverviewPage {
    const PATH: Path = ADMIN_PATH;

    async fn load(request: &Request<'_>) -> Result<Content> {
        let (auth, caller) = (&request.cx.auth, request.cx.caller()?);
        let figures = auth.statistics(caller, DAYS).await?;
        let (to_do, facts) = (auth.checklist(caller).await?, checklist::Facts::of(auth));
        let findings = auth.findings(caller, false).await?;
        let waiting = auth.count_approvals_pending(caller).await?;
        Ok(Content::new(auth.text().get(msg::ADMIN_OVERVIEW), move || {
            let figure = |label: Msg, number: i64| view! { <div class="card"><dt>{t(label)}</dt><dd>{number}</dd></div> };
            view! {
                {(waiting > 0).then(|| view! {
                    <div class="alert warning">
                        <p>{site().messages.fill(msg::ADMIN_WAITING, &[("count", &waiting.to_string())])}</p>
                        <a href=UsersPage::PATH.with(&[("state", "pending")])>{t(msg::ADMIN_WAITING_LINK)}</a>
                    </div>
                })}
                {to_do.map(|list| checklist::view(&list, &facts))}
                <dl class="figures">
                    {figure(msg::ADMIN_USERS, figures.users)}
                    {figure(msg::ADMIN_SESSIONS, figures.sessions)}
                    {figure(msg::ADMIN_MAIL, figures.failed_mail)}
                    {(figures.weak_hashes > 0).then(|| view! {
                        <div class="card">
                            <dt>{t(msg::ADMIN_WEAK_HASHES)}</dt>
                            <dd>{figures.weak_hashes}</dd>
                            <dd class="hint">{t(msg::ADMIN_WEAK_HASHES_TEXT)}</dd>
                        </div>
                    })}
                </dl>
                {health::view(findings)}
                <section class="card">
                    <h2>{site().messages.fill(msg::ADMIN_LOGINS, &[("days", &DAYS.to_string())])}</h2>
                    {chart(&figures.days)}
                </section>
                {section(msg::ADMIN_FUNNEL, funnel(&figures.funnel))}
            }
        }))
    }

    async fn submit(request: &Request<'_>, form: &Fields) -> Result<Outcome> {
        let cx = request.cx;
        match form.find(ACTION_FIELD).unwrap_or_default() {
            health::CHECK_AGAIN => {
                cx.auth.findings(cx.caller()?, true).await?;
                Ok(Outcome::Stay(msg::NOTICE_CHECKED))
            }
            action => checklist::submit(cx, action).await,
        }
    }
}

/// A list of days, each a small SVG: its attributes can size the bars, which the CSP bars inline
/// styles from doing.
fn chart(days: &[Day]) -> AnyView {
    let most = days.iter().map(|day| day.succeeded + day.failed).max().unwrap_or(0).max(1);
    let bar = |day: &Day| {
        let (succeeded, failed) = (day.succeeded.to_string(), day.failed.to_string());
        let words = site().messages.fill(
            msg::ADMIN_LOGINS_DAY,
            &[("date", &day.date), ("succeeded", &succeeded), ("failed", &failed)],
        );
        let total = day.succeeded + day.failed;
        view! {
            <li title=words.clone()>
                <span class="total" aria-hidden="true">{(total > 0).then_some(total)}</span>
                <svg role="img" aria-label=words.clone() viewBox=format!("0 0 1 {most}") preserveAspectRatio="none">
                    <rect class="bad" y=most - total width="1" height=day.failed />
                    <rect class="good" y=most - day.succeeded width="1" height=day.succeeded />
                </svg>
                <span aria-hidden="true">{day.date.get(8..).unwrap_or_default().to_owned()}</span>
            </li>
        }
    };
    view! {
        <ol class="chart">{days.iter().map(bar).collect_view()}</ol>
        <p class="row">{badge(msg::HISTORY_SUCCESS, "badge good")}{badge(msg::HISTORY_FAILURE, "badge bad")}</p>
    }
    .into_any()
}

fn funnel(steps: &[(Step, i64)]) -> AnyView {
    if !site().analytics {
        return view! { <p class="hint">{t(msg::ADMIN_FUNNEL_OFF)}</p> }.into_any();
    }
    let most = steps.iter().map(|(_, total)| *total).max().unwrap_or(0).max(1);
    let row = |&(step, total): &(Step, i64)| {
        // With none as its optimum, a meter is drawn in the colour of alarm.
        let [optimum, high] =
            [0.0, 0.5].map(|value: f64| (step == Step::LoginFailed).then_some(value));
        view! {
            <div>
                <dt>{t(label(step))}</dt>
                <dd><meter aria-hidden="true" max=most value=total optimum=optimum low=high high=high></meter><span>{total}</span></dd>
            </div>
        }
    };
    view! { <dl class="funnel">{steps.iter().map(row).collect_view()}</dl> }.into_any()
}

fn label(step: Step) -> Msg {
    match step {
        Step::LoginPageViewed => msg::STEP_LOGIN_PAGE_VIEWED,
        Step::MagicLinkSelected => msg::STEP_MAGIC_LINK_SELECTED,
        Step::PasswordSelected => msg::STEP_PASSWORD_SELECTED,
        Step::LoginAttempted => msg::STEP_LOGIN_ATTEMPTED,
        Step::LoginSucceeded => msg::STEP_LOGIN_SUCCEEDED,
        Step::LoginFailed => msg::STEP_LOGIN_FAILED,
        Step::ForgotPasswordClicked => msg::STEP_FORGOT_PASSWORD_CLICKED,
        Step::SignUpClicked => msg::STEP_SIGN_UP_CLICKED,
        Step::MagicLinkSent => msg::STEP_MAGIC_LINK_SENT,
        Step::MagicLinkClicked => msg::STEP_MAGIC_LINK_CLICKED,
    }
}
