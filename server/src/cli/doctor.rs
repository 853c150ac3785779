//! `latchkey doctor` and `latchkey healthcheck`.

use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use clap::Args;
use latchkey_auth::Settings;
use latchkey_auth::admin::doctor::{Finding, Status, examine};
use latchkey_auth::admin::probe::Prober;
use latchkey_auth::model::clock::SystemClock;

use super::owner::become_owner;
use super::{printable, say, say_json, settings};

#[derive(Args)]
pub struct Options {
    /// One JSON object a line
    #[arg(long)]
    json: bool,
    /// Exit with 1 on a warning too
    #[arg(long)]
    strict: bool,
}

impl Options {
    pub async fn run(self, loaded: Result<Settings>) -> Result<()> {
        let invalid = |error: anyhow::Error| Finding::of_invalid_settings(format!("{error:#}"));
        let findings = match loaded {
            Ok(settings) => {
                become_owner(&settings)?;
                let unusable = settings::check_files(&settings).err().map(invalid);
                let mut findings = examine(settings, Arc::new(SystemClock)).await;
                if let Some(unusable) = unusable {
                    findings.retain(|other| {
                        other.check != unusable.check || other.status != Status::Ok
                    });
                    findings.insert(0, unusable);
                }
                findings
            }
            Err(error) => vec![invalid(error)],
        };
        // The exit status counts, even once the reader has gone.
        let _ = findings.iter().try_for_each(|it| if self.json { say_json(it) } else { show(it) });
        let count = |status| findings.iter().filter(|finding| finding.status == status).count();
        let (failures, warnings) = (count(Status::Failure), count(Status::Warning));
        ensure!(
            failures == 0 && (warnings == 0 || !self.strict),
            "failures: {failures}, warnings: {warnings}"
        );
        Ok(())
    }
}

fn show(Finding { check, status, message, advice }: &Finding) -> Result<()> {
    let status = match status {
        Status::Ok => "ok",
        Status::Warning => "warning",
        Status::Failure => "FAILURE",
    };
    say(printable(&format!("{status:<8}{check:<12}{message}")))?;
    advice.iter().try_for_each(|advice| say(printable(&format!("{:<17}-> {advice}", ""))))
}

pub fn healthcheck(settings: &Settings) -> Result<()> {
    let answer =
        Prober::get_local(settings, "/readyz", &[]).context("the server does not answer")?;
    ensure!(answer.is_success(), "the server is not ready: /readyz answers {}", answer.status);
    say("ready")
}
