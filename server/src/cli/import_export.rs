//! Importing and exporting users.

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use latchkey_auth::{Auth, Caller};

use super::open::Need;
use super::{printable, say};

const FILE_LIMIT: u64 = 512 * 1024 * 1024;
const PROBLEMS_SHOWN: usize = 100;

#[derive(Args)]
pub struct Import {
    /// A CSV file with an `email` column, or - for standard input
    file: PathBuf,
    /// Check the file, and import nothing
    #[arg(long)]
    dry_run: bool,
    /// For a file that is not Unicode, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    #[arg(skip)]
    content: Vec<u8>,
}

impl Import {
    pub fn need(&self) -> Need {
        if self.dry_run { Need::Any } else { Need::MayCreate }
    }

    pub fn read_file(&mut self) -> Result<()> {
        self.content =
            read(&self.file).with_context(|| format!("cannot read {}", self.file.display()))?;
        Ok(())
    }

    pub async fn run(self, auth: &Auth) -> Result<()> {
        let bar = ProgressBar::no_length().with_style(ProgressStyle::with_template(
            "Importing {wide_bar} {human_pos}/{human_len}",
        )?);
        let progress = |done: usize, all: usize| {
            bar.set_length(all as u64);
            bar.set_position(done as u64);
        };
        let report = auth
            .import_users(
                &Caller::console(),
                &self.content,
                self.encoding.as_deref(),
                self.dry_run,
                progress,
            )
            .await;
        bar.finish_and_clear();
        let report = report?;
        if !report.ignored_columns.is_empty() {
            eprintln!(
                "warning: these columns are not imported: {}",
                printable(&report.ignored_columns.join(", "))
            );
        }
        for problem in report.problems.iter().take(PROBLEMS_SHOWN) {
            let place = problem.line.map(|line| format!("line {line}: ")).unwrap_or_default();
            eprintln!("{place}{}", printable(&problem.message));
        }
        match report.problems.len() {
            0 => {}
            1 => bail!("nothing was imported"),
            count @ ..=PROBLEMS_SHOWN => bail!("{count} problems; nothing was imported"),
            count => bail!(
                "{count} problems, of which these are the first {PROBLEMS_SHOWN}; nothing was imported"
            ),
        }
        let done = if self.dry_run { "Would import" } else { "Imported" };
        let users = if report.users == 1 { "user" } else { "users" };
        say(format!(
            "{done} {} {users}, {} without a password.",
            report.users, report.without_password
        ))
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let too_large = "it is past the limit of 512 MiB; split it";
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = std::fs::File::open(path)?;
        ensure!(file.metadata()?.len() <= FILE_LIMIT, too_large);
        Box::new(file)
    };
    let mut content = Vec::new();
    ensure!(source.take(FILE_LIMIT + 1).read_to_end(&mut content)? as u64 <= FILE_LIMIT, too_large);
    Ok(content)
}

pub async fn export(auth: &Auth) -> Result<()> {
    let mut out = BufWriter::new(io::stdout());
    auth.export_users(&Caller::console(), |line| anyhow::Ok(out.write_all(line.as_bytes())?))
        .await?;
    Ok(out.flush()?)
}
