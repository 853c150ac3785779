use anyhow::Result;
use clap::Subcommand;
use latchkey_auth::admin::{Invitation, NewInvitation};
use latchkey_auth::settings::Span;
use latchkey_auth::{Auth, Caller};
use serde_json::json;

use super::{printable, say, say_json};

#[derive(Subcommand)]
pub enum Command {
    /// Make a link by which people can sign up, and print it this once
    Add {
        /// May be given more than once
        #[arg(long = "role", value_name = "ROLE")]
        roles: Vec<String>,
        /// How many accounts it may make
        #[arg(long, value_name = "NUMBER", default_value_t = NewInvitation::default().uses)]
        uses: u32,
        #[arg(long, value_name = "TIME", default_value_t = NewInvitation::default().expires_in)]
        expires_in: Span,
        /// To know it by in the list
        #[arg(long, value_name = "TEXT")]
        note: Option<String>,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// List the links that have not expired
    List {
        /// One JSON object a line
        #[arg(long)]
        json: bool,
    },
    /// Withdraw a link; the accounts that it has made stay
    Delete {
        /// As `latchkey invitation list` prints it
        id: String,
    },
}

impl Command {
    pub async fn run(self, auth: &Auth) -> Result<()> {
        let console = &Caller::console();
        match self {
            Self::Add { roles, uses, expires_in, note, json } => {
                let new = NewInvitation { note: note.unwrap_or_default(), roles, uses, expires_in };
                let (invitation, url) = auth.add_invitation(console, &new).await?;
                if json { say_json(&json!({ "id": invitation.id, "url": url })) } else { say(url) }
            }
            Self::List { json } => {
                (auth.list_invitations(console, "", u32::MAX as usize).await?.iter())
                    .try_for_each(|it| if json { say_json(it) } else { say(line(it)) })
            }
            Self::Delete { id } => {
                auth.delete_invitation(console, &id).await?;
                say(format!("Deleted {id}"))
            }
        }
    }
}

fn line(invitation: &Invitation) -> String {
    let Invitation { id, used, uses, expires_at, roles, note, .. } = invitation;
    printable(
        format!("{id} used {used} of {uses}, expires {expires_at}  {}  {note}", roles.join(","))
            .trim_end(),
    )
}
