//! The rules under `[registration]`.

use latchkey_contract::User;

use super::Registration;
use super::check::demand;
use crate::model::{StartError, identifier, is_role};

impl Registration {
    /// Whole domains: `example.com` does not admit `mail.example.com`.
    pub(crate) fn allows_address(&self, address: &str) -> bool {
        let key = identifier::key(address);
        let is_listed = |(mailbox, domain): (&str, &str)| {
            // By these a mail server of a listed domain may pass the mail on to any other.
            let is_routed = mailbox.contains(['%', '!', '@', '"']) || mailbox.contains("=?");
            let listed =
                |listed: &String| identifier::ascii_domain(listed).is_some_and(|it| it == domain);
            !is_routed && self.domains.iter().any(listed)
        };
        self.domains.is_empty() || key.rsplit_once('@').is_some_and(is_listed)
    }

    pub(super) fn check(&self) -> Result<(), StartError> {
        for domain in &self.domains {
            demand(
                identifier::ascii_domain(domain).is_some() && !domain.ends_with('.'),
                "registration.domains",
                &format!(
                    "{domain:?} is not a domain, such as \"example.com\". There is no @ and no wildcard: list each subdomain"
                ),
            )?;
        }
        for role in &self.roles {
            let rule = format!(
                "{role:?} is not a role: 1 to 64 letters, digits, dots, colons, dashes or underscores"
            );
            demand(is_role(role), "registration.roles", &rule)?;
            demand(
                role != User::ADMIN,
                "registration.roles",
                "whoever signs up would be an admin",
            )?;
        }
        Ok(())
    }
}
