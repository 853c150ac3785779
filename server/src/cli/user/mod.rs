mod export;
mod import;
mod import_summary;
mod show;

use std::io::{self, BufRead, IsTerminal, Read};

use anyhow::{Context, Result, ensure};
use clap::{Args, Subcommand};
use latchkey_auth::model::text_file;
use latchkey_auth::{
    Attributes, Auth, Caller, Listing, NewUser, Search, Secret, UserAction, UserFilter, UserState,
};

use latchkey_auth::model::clock::seconds;
use latchkey_contract::{Messages, User};

use super::open::Need;
use super::{printable, say, say_json};

#[derive(Subcommand)]
pub enum Command {
    /// Make a verified account
    Add {
        #[command(flatten)]
        details: Details,
        #[command(flatten)]
        password: PasswordOptions,
    },
    /// Make an account, and mail its owner a link to set it up
    Invite(Details),
    /// Mail a new link to someone who was invited, and has not yet used theirs
    ResendInvite(Who),
    /// List the accounts
    List {
        /// One JSON object a line
        #[arg(long)]
        json: bool,
        /// Only those with this text in their address, username, name or roles
        #[arg(long, value_name = "TEXT")]
        search: Option<String>,
        /// Only those with this role
        #[arg(long)]
        role: Option<String>,
        /// Only those who are active, pending, invited, disabled, locked or unverified
        #[arg(long, value_parser = parse_state)]
        state: Option<UserState>,
    },
    /// Show an account, with its credentials, connected apps and sessions
    Show {
        #[command(flatten)]
        who: Who,
        /// As one JSON object
        #[arg(long)]
        json: bool,
    },
    /// Let in a user who waits for approval, and tell them
    Approve(Who),
    /// Delete a user who waits for approval, and tell them
    Decline(Who),
    /// Stop a user from logging in, and end their sessions
    Disable(Who),
    /// Let a disabled user log in again
    Enable(Who),
    /// Lift every lock, and start the failure counts afresh
    Unlock(Who),
    /// Make a user change their password before anything else
    ForceReset(Who),
    /// Replace a user's password, and end their sessions
    SetPassword {
        #[command(flatten)]
        who: Who,
        #[command(flatten)]
        password: PasswordOptions,
    },
    /// Remove an account for good
    Delete(Who),
    /// Replace a user's roles; name none to remove them all
    SetRoles {
        #[command(flatten)]
        who: Who,
        roles: Vec<String>,
    },
    /// Replace a user's attributes, which apps can be told as claims; name none to remove them all
    SetAttributes {
        #[command(flatten)]
        who: Who,
        /// Such as team=ops, or with JSON quota:=5
        #[arg(value_name = "NAME=VALUE")]
        attributes: Vec<String>,
    },
    /// Log a user out everywhere
    EndSessions(Who),
    /// Remove a user's second factors and recovery codes, and end their sessions
    ClearFactors(Who),
    /// Move an account to another address at once, and end its sessions
    SetEmail {
        #[command(flatten)]
        who: Who,
        address: String,
    },
    /// Unlink a user's account at a provider, and end their sessions
    Unlink {
        #[command(flatten)]
        who: Who,
        /// Its name under [providers], as `user show` prints it
        provider: String,
    },
    /// Withdraw a user's consent from an app, and end its refresh tokens
    DisconnectApp {
        #[command(flatten)]
        who: Who,
        /// Its client id, as `user show` prints it
        app: String,
    },
    /// End one of a user's app tokens
    RevokeAppToken {
        #[command(flatten)]
        who: Who,
        /// The token's id, as `user show` prints it
        id: String,
    },
    /// Remove the password and every other credential, and mail the owner a link
    Secure(Who),
    /// Add the users of another system's export, or of a table, all or none
    Import(Box<import::Import>),
    /// Print every user as CSV, password hashes included
    Export {
        /// One object a line, with second factors and providers too
        #[arg(long)]
        json: bool,
    },
}

#[derive(Args)]
pub struct Details {
    email: String,
    #[arg(long)]
    username: Option<String>,
    #[arg(long)]
    name: Option<String>,
    /// May be given more than once
    #[arg(long = "role", value_name = "ROLE")]
    roles: Vec<String>,
    /// Of their pages and mail, such as de
    #[arg(long, value_name = "TAG")]
    language: Option<String>,
}

impl From<Details> for NewUser {
    fn from(Details { email, username, name, roles, language }: Details) -> Self {
        Self {
            email,
            username: username.unwrap_or_default(),
            name: name.unwrap_or_default(),
            roles,
            language: language.unwrap_or_default(),
            ..Self::default()
        }
    }
}

#[derive(Args)]
pub struct Who {
    /// An email address, a username or an id
    identifier: String,
}

#[derive(Args)]
pub struct PasswordOptions {
    /// Read the password from standard input; otherwise a one-time password is printed
    #[arg(long)]
    password_stdin: bool,
    /// Make the user change the password at their first login
    #[arg(long)]
    must_change: bool,
}

impl PasswordOptions {
    /// The password, and whether it must be changed.
    fn choose(&self, generate: impl FnOnce() -> Secret) -> Result<(String, bool)> {
        if !self.password_stdin {
            return Ok((generate().expose().into(), true));
        }
        let line = read_line().context("cannot read the password from standard input")?;
        let password = line.lines().next().unwrap_or_default();
        ensure!(!password.is_empty(), "--password-stdin: standard input holds no password");
        Ok((password.into(), self.must_change))
    }

    fn announce(&self, auth: &Auth, password: &str) -> Result<()> {
        let ttl = auth.settings.password.initial_ttl.0;
        let expires = self.must_change || !self.password_stdin;
        // A script may take any word on standard error for a failure.
        if let Some(ttl) = ttl.filter(|_| expires && io::stderr().is_terminal()) {
            let time = Messages::default().duration(seconds(ttl).into());
            eprintln!("The password must be changed at the first login, and expires in {time}.");
        }
        if self.password_stdin { Ok(()) } else { say(format!("One-time password: {password}")) }
    }
}

/// At least the first line. In UTF-16 a byte that looks like a line break may be half of a letter.
fn read_line() -> io::Result<String> {
    let (mut input, mut bytes) = (io::stdin().lock().take(16 * 1024), Vec::new());
    input.read_until(b'\n', &mut bytes)?;
    if text_file::is_utf16(&bytes) {
        input.read_to_end(&mut bytes)?;
    }
    text_file::decode(&bytes)
}

impl Command {
    pub fn need(&self) -> Need {
        match self {
            Self::Add { .. } | Self::Invite(_) => Need::MayCreate,
            Self::Import(import) => import.need(),
            _ => Need::Existing,
        }
    }

    pub async fn run(self, auth: &Auth) -> Result<()> {
        let console = &Caller::console();
        let (done, user) = match self {
            Self::Add { details, password: options } => {
                let new = NewUser::from(details);
                let (password, must_change) = options
                    .choose(|| auth.generate_password(&new.email, &new.username, &new.name))?;
                let new = NewUser { password: Some(password.clone()), must_change, ..new };
                let user = auth.add_user(console, &new).await?;
                say(format!("Added {} ({})", user.email, user.id))?;
                return options.announce(auth, &password);
            }
            Self::SetPassword { who, password: options } => {
                let User { email, username, name, .. } =
                    auth.find_user(console, &who.identifier).await?.user;
                let (password, must_change) = options.choose(|| {
                    auth.generate_password(&email, &username.unwrap_or_default(), &name)
                })?;
                let user =
                    auth.assign_password(console, &who.identifier, &password, must_change).await?;
                say(format!("Set the password of {}", user.email))?;
                return options.announce(auth, &password);
            }
            Self::List { json, search, role, state } => {
                let filter = UserFilter { role: role.unwrap_or_default(), state };
                return list(auth, search.unwrap_or_default(), &filter, json).await;
            }
            Self::Show { who, json } => return show::run(auth, &who.identifier, json).await,
            Self::Import(import) => return import.run(auth).await,
            Self::Export { json } => return export::run(auth, json).await,
            Self::Invite(details) => ("Invited", auth.invite_user(console, &details.into()).await?),
            Self::ResendInvite(who) => {
                ("Invited", auth.resend_invitation(console, &who.identifier).await?)
            }
            Self::SetRoles { who, roles } => {
                ("Set the roles of", auth.set_roles(console, &who.identifier, &roles).await?)
            }
            Self::SetAttributes { who, attributes } => {
                let attributes =
                    Attributes::from_lines(attributes.iter().map(String::as_str), auth.text())?;
                (
                    "Set the attributes of",
                    auth.set_attributes(console, &who.identifier, &attributes).await?,
                )
            }
            Self::EndSessions(who) => {
                ("Ended the sessions of", auth.end_user_sessions(console, &who.identifier).await?)
            }
            Self::ClearFactors(who) => (
                "Cleared the second factors of",
                auth.clear_factors(console, &who.identifier).await?,
            ),
            Self::SetEmail { who, address } => {
                ("Moved the account to", auth.set_email(console, &who.identifier, &address).await?)
            }
            Self::Unlink { who, provider } => (
                "Unlinked the provider from",
                auth.unlink_user(console, &who.identifier, &provider).await?,
            ),
            Self::DisconnectApp { who, app } => (
                "Disconnected the app from",
                auth.disconnect_user_app(console, &who.identifier, &app).await?,
            ),
            Self::RevokeAppToken { who, id } => (
                "Revoked the app token of",
                auth.revoke_user_app_token(console, &who.identifier, &id).await?,
            ),
            Self::Secure(who) => (
                "Secured the account, and mailed a link to",
                auth.secure_user(console, &who.identifier).await?,
            ),
            Self::Approve(who) => (
                "Approved",
                auth.act_on_user(console, &who.identifier, &UserAction::Approve).await?.user,
            ),
            Self::Decline(who) => (
                "Declined",
                auth.act_on_user(console, &who.identifier, &UserAction::Decline).await?.user,
            ),
            Self::Disable(who) => ("Disabled", auth.disable_user(console, &who.identifier).await?),
            Self::Enable(who) => ("Enabled", auth.enable_user(console, &who.identifier).await?),
            Self::Unlock(who) => ("Unlocked", auth.unlock_user(console, &who.identifier).await?),
            Self::ForceReset(who) => {
                ("Ordered a new password for", auth.force_reset(console, &who.identifier).await?)
            }
            Self::Delete(who) => ("Deleted", auth.delete_user(console, &who.identifier).await?),
        };
        say(format!("{done} {}", user.email))
    }
}

fn parse_state(name: &str) -> serde_json::Result<UserState> {
    serde_json::from_value(name.into())
}

async fn list(auth: &Auth, text: String, filter: &UserFilter, json: bool) -> Result<()> {
    let mut search = Search { anywhere: !text.is_empty(), text, after: String::new() };
    loop {
        let page = auth.filter_users(&Caller::console(), &search, filter, 1000).await?;
        if page.is_empty() {
            return Ok(());
        }
        for listing in page {
            if json { say_json(&listing) } else { say(line(&listing)) }?;
            search.after = listing.cursor;
        }
    }
}

fn state(listing: &Listing) -> &'static str {
    let states = [
        (listing.disabled, "disabled"),
        (listing.approval_pending, "pending"),
        (listing.locked, "locked"),
        (!listing.verified, "unverified"),
        (listing.need_reset_authp, "must-change"),
    ];
    states.into_iter().find(|state| state.0).map_or("active", |state| state.1)
}

fn line(listing: &Listing) -> String {
    let (user, state) = (&listing.user, state(listing));
    let (username, roles) = (user.username.as_deref().unwrap_or_default(), user.roles.join(","));
    printable(
        format!("{:<36} {state:<12} {username:<16} {roles:<16} {}", user.email, user.name)
            .trim_end(),
    )
}
