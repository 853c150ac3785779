//! The one offer of a passkey. `passkeys.spec.ts` takes it up.

use crate::support::*;

impl Client {
    async fn is_offered_a_passkey(&self) -> bool {
        self.get("/dashboard").await.ok().text.contains("Log In Faster Next Time")
    }
}

#[tokio::test]
async fn it_is_made_once_and_only_just_after_a_password_login() {
    let app = App::with_user("").await;
    let (by_link, stale) = (app.client(), app.logged_in().await);
    app.pass(10 * MINUTE);
    by_link.use_link(&app.magic_link(EMAIL).await).await.ok();
    assert!(!by_link.is_offered_a_passkey().await && !stale.is_offered_a_passkey().await);

    let browser = app.logged_in().await;
    assert!(browser.is_offered_a_passkey().await);
    assert!(
        !browser.is_offered_a_passkey().await
            && !app.logged_in().await.is_offered_a_passkey().await
    );
}

#[tokio::test]
async fn it_is_never_made_under_a_preset_or_without_passkeys() {
    let presets = ["strict", "cms", "managed", "magic-link", "classic"].map(|name| {
        format!("preset = '{name}'\nsecond_factor.methods = ['passkey']\npassword.require = []")
    });
    let others = ["second_factor.methods = ['totp']", "login.passkey_offer = 'off'"];
    for toml in presets.iter().map(String::as_str).chain(others) {
        assert!(
            !App::with_user(toml).await.logged_in().await.is_offered_a_passkey().await,
            "{toml}"
        );
    }
}

#[tokio::test]
async fn as_a_page_it_stands_once_before_wherever_the_login_leads() {
    let app = App::with_user("login.passkey_offer = 'page'").await;
    let form =
        [("_action", "login"), ("email", EMAIL), ("password", PASSWORD), ("next", "/support")];
    let (browser, offer) = (app.client(), "/profile/add-passkey?next=%2Fsupport");
    browser.submit("/login", &form).await.leads_to(offer);
    browser.get(offer).await.ok().shows("Add a passkey").shows("href=\"/support\"");
    browser.get(offer).await.leads_to("/support");
    app.client().submit("/login", &form).await.leads_to("/support");
}
