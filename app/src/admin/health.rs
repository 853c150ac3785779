//! The findings of `latchkey doctor`, on the overview.

use latchkey_auth::admin::doctor::{Finding, Status};
use latchkey_contract::msg;
use leptos::prelude::*;

use super::parts::{action, badge, section, site, t};

pub const CHECK_AGAIN: &str = "check_again";

/// The failures first. What is well is folded away.
pub fn view(findings: Vec<Finding>) -> AnyView {
    let (passed, mut problems): (Vec<_>, Vec<_>) =
        findings.into_iter().partition(|finding| finding.status == Status::Ok);
    problems.sort_by_key(|finding| std::cmp::Reverse(finding.status));
    let problems = match problems.is_empty() {
        true => view! { <p>{t(msg::HEALTH_GOOD)}</p> }.into_any(),
        false => list(problems),
    };
    let summary = site().messages.fill(msg::HEALTH_PASSED, &[("count", &passed.len().to_string())]);
    let content = view! {
        {problems}
        <details><summary>{summary}</summary>{list(passed)}</details>
        <form method="post" class="row">{action(CHECK_AGAIN, msg::HEALTH_AGAIN, "button")}</form>
    };
    section(msg::HEALTH_TITLE, content)
}

fn list(findings: Vec<Finding>) -> AnyView {
    let row = |Finding { check, status, message, advice }| {
        let state = match status {
            Status::Ok => badge(msg::HEALTH_OK, "badge good"),
            Status::Warning => badge(msg::HEALTH_WARNING, "badge"),
            Status::Failure => badge(msg::HEALTH_FAILURE, "badge bad"),
        };
        view! {
            <li data-check=check>
                <h3><code>{check}</code>{state}</h3>
                <p>{message}</p>
                {advice.map(|advice| view! { <p class="hint">{advice}</p> })}
            </li>
        }
    };
    view! { <ul class="findings">{findings.into_iter().map(row).collect_view()}</ul> }.into_any()
}
