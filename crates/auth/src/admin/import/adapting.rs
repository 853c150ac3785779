//! The second pass, for one person: what the old system said becomes what an account here holds.

use std::collections::BTreeMap;

use latchkey_contract::validate::{Check, NAME_MAX};
use latchkey_contract::{FactorKind, User, msg};

use super::NewUser;
use super::dates::FOR_GOOD;
use super::options::Plan;
use super::person::{Person, fill};
use super::reading::FileFacts;
use crate::Auth;
use crate::admin::export::{ExportedFactor, ExportedIdentity};
use crate::flows::mfa::Seed;
use crate::model::clock::rfc3339;
use crate::model::{acts_on_terminal, identifier, is_role_character, secret};
use crate::security::password::{Keyed, Stored, peppered};
use crate::settings::{Provider, ProviderKind};

/// What another system's `admin` becomes.
const FOREIGN_ADMIN: &str = "imported:admin";

type Adapted<T = ()> = Result<T, String>;

impl Auth {
    /// The error says why the person cannot come in.
    pub(super) fn adapt(&self, person: &mut Person, file: &FileFacts, plan: &Plan) -> Adapted {
        if let Some(problem) = person.problem.take() {
            return Err(problem);
        }
        choose_address(person, file, plan)?;
        choose_name(person, file);
        adapt_roles(person, file, plan);
        self.validate_profile(person)?;
        adapt_password(person, file, plan)?;
        person.verified.get_or_insert(!file.blank_is_unverified);
        if person.verified == Some(false) && !file.is_own {
            person.note("the address must be verified before a login. If the old system never asked for that, --ignore the column that says so");
        }
        let ban = person.banned_until.filter(|end| *end > self.now());
        person.banned_until = ban.filter(|end| *end < FOR_GOOD && !person.disabled);
        person.disabled |= ban.is_some();
        self.adapt_second_factor(person)?;
        self.link_providers(person);
        person.keys.clear();
        Ok(())
    }

    fn validate_profile(&self, person: &mut Person) -> Adapted {
        // An export of ours may hold a username from before today's rules.
        let normal_username = identifier::normalise(&person.username);
        let is_grandfathered = !person.id.is_empty()
            && !identifier::is_safe_username(&normal_username)
            && Check::Username.run(&normal_username, &self.site.password, self.text()).is_none();
        let new = NewUser {
            email: std::mem::take(&mut person.email),
            username: if is_grandfathered { String::new() } else { person.username.clone() },
            name: std::mem::take(&mut person.name),
            roles: std::mem::take(&mut person.roles),
            ..NewUser::default()
        };
        let User { email, name, roles, .. } =
            self.validate_new_user(&new).map_err(|error| error.in_detail())?.user;
        (person.email, person.username, person.name, person.roles) =
            (email, normal_username, name, roles);
        person.attributes.check(self.text()).map_err(|error| error.in_detail())?;
        if !person.id.is_empty() {
            person.id = uuid::Uuid::parse_str(&person.id)
                .map_err(|_| "latchkey_id: expected a UUID")?
                .to_string();
        }
        Ok(())
    }

    /// Afterwards `second_factor` is set only if the person has lost theirs.
    fn adapt_second_factor(&self, person: &mut Person) -> Adapted {
        let secret = std::mem::take(&mut person.totp_secret);
        match (person.second_factor, secret.len()) {
            (_, 0) => {}
            (Some(false), _) => person.note(
                "an authenticator's secret is left out, as the second factor was switched off",
            ),
            (_, length) if Seed::USABLE_BYTES.contains(&length) && person.factors.is_empty() => {
                person.factors.push(ExportedFactor {
                    id: secret::new_id(),
                    kind: FactorKind::Totp,
                    name: self.site.messages.get(msg::AUTHENTICATOR_NAME),
                    secret: totp_rs::Secret::from(secret).to_base32().into(),
                    last_step: 0,
                    created_at: rfc3339(self.now()),
                    last_used_at: None,
                });
            }
            _ => person.second_factor = Some(true),
        }
        person.second_factor =
            person.second_factor.filter(|had_one| *had_one && person.factors.is_empty());
        let check = |factor: &ExportedFactor| {
            self.validator
                .check(&[("name", &factor.name, Check::Name)])
                .map_err(|error| error.in_detail())?;
            factor.credential().map(drop)
        };
        person.factors.iter().try_for_each(check).map_err(|why| format!("factors: {why}"))
    }

    fn link_providers(&self, person: &mut Person) {
        for (foreign, subject) in std::mem::take(&mut person.links) {
            let Some((provider, issuer)) = provider_for(&self.settings.providers, &foreign) else {
                person.note(format!("a link to {foreign:.40} is left out, as no such provider is set up here that uses the same ids"));
                continue;
            };
            if subject.len() <= 255
                && person.identities.iter().all(|linked| linked.provider != provider)
            {
                let (email, created_at) = (person.email.clone(), rfc3339(self.now()));
                person.identities.push(ExportedIdentity {
                    provider,
                    issuer,
                    subject,
                    email,
                    created_at,
                });
            }
        }
        // Or whoever signed up with another's address would stay in the account once its owner came.
        let has_passkey = |factor: &ExportedFactor| factor.kind == FactorKind::Passkey;
        if person.verified == Some(false)
            && (!person.identities.is_empty() || person.factors.iter().any(has_passkey))
        {
            person.note("providers and passkeys are left out, as the address is not verified");
            person.identities.clear();
            if person.factors.extract_if(.., |factor| has_passkey(factor)).count() > 0
                && person.factors.is_empty()
            {
                person.second_factor = Some(true);
            }
        }
    }
}

fn choose_address(person: &mut Person, file: &FileFacts, plan: &Plan) -> Adapted {
    let is_address = person.username.contains('@');
    fill(&mut person.email, std::mem::take(&mut person.other_email));
    if is_address {
        fill(&mut person.email, &person.username);
        let is_same = identifier::key(&person.username) == identifier::key(&person.email);
        if !is_same && !file.is_own {
            person.note("a username with an @ is left out; the address logs in");
        }
        if is_same || !file.is_own {
            person.username.clear();
        }
    }
    match (&plan.email_domain, &*person.username) {
        _ if !person.email.is_empty() => {}
        (_, "") => return Err("email: there is no address, and an account needs one".into()),
        (None, username) => {
            return Err(format!(
                "email: {username:.64} has no address. --email-domain would make one of the username"
            ));
        }
        (Some(domain), username) => person.email = format!("{username}@{domain}"),
    }
    Ok(())
}

fn choose_name(person: &mut Person, file: &FileFacts) {
    let parts = [&mut person.first_name, &mut person.last_name].map(std::mem::take).join(" ");
    // Some systems fill a name that was never given with the address or the username.
    let is_filler = !file.is_own
        && !parts.trim().is_empty()
        && [&person.email, &person.username].contains(&&person.name);
    let is_joined = person.name.is_empty() || is_filler;
    if is_joined {
        person.name = parts;
    }
    if is_joined || !file.is_own {
        let is_gap = |c: char| c.is_whitespace() || acts_on_terminal(c);
        let words: Vec<_> = person.name.split(is_gap).filter(|word| !word.is_empty()).collect();
        let whole = words.join(" ");
        person.name = whole.chars().take(NAME_MAX).collect();
        if person.name != whole {
            person.note("the name is cut to 100 characters");
        }
    }
}

/// A group's path `/sales/north east` becomes `sales:north-east`.
fn as_role(name: &str) -> String {
    let path = name.trim_matches('/').replace('/', ":");
    path.split(|c| !is_role_character(c))
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

fn adapt_roles(person: &mut Person, file: &FileFacts, plan: &Plan) {
    let is_chosen = |role: &String| {
        plan.admin_roles.iter().any(|chosen| chosen == role || *chosen == as_role(role))
    };
    let is_admin = person.roles.iter().any(is_chosen);
    if !file.has_own_roles {
        person.roles =
            person.roles.iter().map(|role| as_role(role)).filter(|role| !role.is_empty()).collect();
        if !is_admin && person.roles.iter().any(|role| role == User::ADMIN) {
            person.roles.retain(|role| role != User::ADMIN);
            person.roles.push(FOREIGN_ADMIN.into());
            person.note("the role admin becomes imported:admin. To make them admins here, add --admin-role admin");
        }
    }
    person.roles.extend(is_admin.then(|| User::ADMIN.into()));
}

fn adapt_password(person: &mut Person, file: &FileFacts, plan: &Plan) -> Adapted {
    let (secrets, hash) = (&plan.secrets, &person.password_hash);
    if hash.is_empty() {
        // There is nothing to change.
        person.must_change =
            person.must_change.filter(|_| file.is_own || !person.plain_password.is_empty());
        return Ok(());
    }
    let whole = match (Keyed::of(hash), &secrets.pepper) {
        // Our CSV export holds no secret key.
        (Some(keyed), _) if keyed.id().is_some() => {
            let given = match keyed.is_firebase() {
                true => secrets.firebase.as_ref().map(|config| keyed.with(config.signer_key())),
                false => secrets.pepper.as_ref().map(|pepper| peppered(keyed.inner_hash(), pepper)),
            };
            given.ok_or("password_hash: it lacks its key. Give --pepper-file or --hash-config again, or use `user export --json`")?
        }
        // The hashes in our own export that have no pepper need none.
        (None, Some(pepper)) if person.id.is_empty() => peppered(hash, pepper),
        _ => hash.clone(),
    };
    Stored::check_new(&whole).map_err(|why| format!("password_hash: {why}"))?;
    person.password_hash = whole;
    person.plain_password.clear();
    Ok(())
}

/// The name and the issuer here. Google, GitHub and Facebook are linked even before they are set up.
fn provider_for(providers: &BTreeMap<String, Provider>, foreign: &str) -> Option<(String, String)> {
    let lower = foreign.to_lowercase();
    let name =
        lower.trim_start_matches("oauth_").trim_end_matches("-oauth2").trim_end_matches(".com");
    let ready_made = Provider::default().completed(name);
    let mut set_up = providers.iter().map(|(name, provider)| (&**name, provider.completed(name)));
    let is_same_service =
        |provider: &Provider| ready_made.issuer.is_some() && provider.base() == ready_made.base();
    let by_name = set_up.clone().find(|(known, _)| *known == name);
    let found = by_name.or_else(|| set_up.find(|(_, provider)| is_same_service(provider)));
    let (name, provider) = found.unwrap_or((name, ready_made.clone()));
    match provider.kind? {
        // Its subjects differ from app to app, and its issuer from tenant to tenant.
        ProviderKind::Microsoft => None,
        ProviderKind::GitHub => Some((name.into(), provider.base().into())),
        _ => Some((name.into(), provider.issuer?)),
    }
}
