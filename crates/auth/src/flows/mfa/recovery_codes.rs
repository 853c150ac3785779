//! Single-use codes for when the second factor is lost.

use latchkey_contract::{Code, msg};

use crate::Auth;
use crate::model::{Account, Caller, Event, Result, identifier};
use crate::store::{Conn, factors, recovery_codes, sealed};

const COUNT: usize = 10;
const PURPOSE: &str = "recovery code";

/// About 118 bits, without the characters that are mistaken for each other.
fn random_code() -> String {
    const LETTERS: &[u8] = b"abcdefghjkmnpqrstuvwxyz23456789";
    let letter = |_| char::from(LETTERS[rand::random_range(..LETTERS.len())]);
    [(); 4].map(|()| (0..6).map(letter).collect::<String>()).join("-")
}

fn normalise(code: &str) -> String {
    identifier::key(code).chars().filter(char::is_ascii_alphanumeric).collect()
}

impl Auth {
    fn recovery_code_hash(&self, user_id: &str, code: &str) -> String {
        self.keys.sign(&[PURPOSE, user_id, &normalise(code)])
    }

    /// It may date from before a change of key.
    async fn take_recovery_code(&self, tx: &mut Conn, user_id: &str, code: &str) -> Result<bool> {
        let mut taken =
            recovery_codes::spend(tx, user_id, &self.recovery_code_hash(user_id, code)).await?;
        for (id, key) in sealed::retired_keys(tx).await? {
            let hash =
                self.keys.sign_as_retired(&id, &key, &[PURPOSE, user_id, &normalise(code)])?;
            taken = taken || recovery_codes::spend(tx, user_id, &hash).await?;
        }
        Ok(taken)
    }

    pub(super) async fn replace_recovery_codes(
        &self,
        tx: &mut Conn,
        user_id: &str,
    ) -> Result<Vec<String>> {
        let codes: Vec<String> = (0..COUNT).map(|_| random_code()).collect();
        let hashes = codes.iter().map(|code| self.recovery_code_hash(user_id, code)).collect();
        recovery_codes::replace(tx, user_id, hashes).await.map(|()| codes)
    }

    pub async fn renew_recovery_codes(&self, caller: &Caller) -> Result<Vec<String>> {
        let session = self.sessions.require_recent(caller)?;
        self.throttle.check(caller)?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        let user = &account.user;
        if factors::of_user(&mut tx, &user.id).await?.is_empty() {
            return Err(self.refusal(Code::InvalidInput, msg::ERROR_NO_FACTOR).into());
        }
        let codes = self.replace_recovery_codes(&mut tx, &user.id).await?;
        // One of them may have come in by an old code.
        self.sessions.end_all(&mut tx, &account, Some(&session.id)).await?;
        self.audit.record(&mut tx, caller, Event::RecoveryCodesRenewed.on(user)).await?;
        self.mailer
            .send_credentials_changed(&mut tx, caller, user, msg::MAIL_CODES_RENEWED_BODY, "")
            .await?;
        tx.commit().await.map(|()| codes)
    }

    pub(super) async fn spend_recovery_code(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
        code: &str,
    ) -> Result<bool> {
        let user = &account.user;
        if !self.take_recovery_code(tx, &user.id, code).await? {
            return Ok(false);
        }
        self.audit.record(tx, caller, Event::RecoveryCodeUsed.on(user)).await?;
        let count = recovery_codes::count(tx, &user.id).await?.to_string();
        let texts = [msg::MAIL_CODE_USED_SUBJECT, msg::MAIL_CODE_USED_BODY, msg::MAIL_NOT_YOU];
        self.mailer
            .send_notice(tx, user, texts, &[("count", &count), ("ip", &caller.address())])
            .await?;
        Ok(true)
    }
}
