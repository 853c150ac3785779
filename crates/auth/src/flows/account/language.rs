//! The language of a user's pages and mail.

use latchkey_contract::{Code, Refusal, User, msg};

use crate::Auth;
use crate::model::{Account, Caller, Language, Result};
use crate::security::device_cookie;
use crate::store::{Conn, users};

impl Auth {
    /// Makes it the user's own choice; an empty `tag` takes the choice back.
    pub async fn change_language(&self, caller: &Caller, tag: &str) -> Result<Option<&Language>> {
        let session = caller.full_session()?;
        self.throttle.check(caller)?;
        let language = self.offered_language(tag)?;
        let (mut tx, account) = self.sessions.begin(session).await?;
        users::set_language(&mut tx, &account.user.id, language.map(|it| &*it.tag)).await?;
        tx.commit().await.map(|()| language)
    }

    /// `None` for an empty `tag`.
    pub fn offered_language(&self, tag: &str) -> Result<Option<&Language>> {
        let language = self.languages.find(tag.trim());
        if language.is_some() || tag.trim().is_empty() {
            return Ok(language);
        }
        let tags: Vec<_> = self.languages.offered().iter().map(|it| it.tag.clone()).collect();
        let text = self.text().fill(msg::ERROR_LANGUAGE, &[("languages", &tags.join(", "))]);
        Err(Refusal::new(Code::InvalidInput, text).about("language").into())
    }

    /// The user's own choice, for a page that is shown without their session.
    pub async fn chosen_language(&self, user: &User) -> Result<Option<&Language>> {
        let [chosen, _] = users::languages(&mut self.db.read(), &user.id).await?;
        Ok(chosen.and_then(|tag| self.languages.find(&tag)))
    }

    /// A browser that is new to the account may be an intruder's, and the owner must still be able
    /// to read the mail about it. So only the first login counts, and those of known browsers.
    pub(crate) async fn note_language_of_login(
        &self,
        tx: &mut Conn,
        caller: &Caller,
        account: &Account,
    ) -> Result<()> {
        let is_owner = device_cookie::has_logged_in(&self.keys, caller, account)
            || (account.known_devices_since.is_none() && account.last_language.is_none());
        match caller.language.as_ref().filter(|_| caller.language != account.last_language) {
            Some(tag) if is_owner => users::set_last_language(tx, &account.user.id, tag).await,
            _ => Ok(()),
        }
    }
}
