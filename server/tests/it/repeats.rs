//! A form sent twice by a browser without script, which drops the first answer.

use crate::support::*;

/// The hidden fields of the page's first form, and then `typed`.
fn form_of<'a>(page: &'a Answer, typed: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
    let form = page.text.split("<main").nth(1).unwrap().split("</form>").next().unwrap();
    let attribute =
        |tag: &'a str, name: &str| tag.split(&format!(" {name}=\"")).nth(1)?.split('"').next();
    let hidden = form.split('<').filter(|tag| tag.contains("type=\"hidden\""));
    let fields = hidden.filter_map(|tag| attribute(tag, "name").zip(attribute(tag, "value")));
    fields.chain(typed.iter().copied()).collect()
}

#[tokio::test]
async fn a_second_click_on_a_magic_link_gets_the_session_on_any_node_and_nobody_else_does() {
    let app = App::with_user("").await;
    let (browser, thief) = (app.client(), app.client());
    let link = format!("/login/link?token={}", app.magic_link(EMAIL).await);
    let (page, thiefs_page) = (browser.get(&link).await, thief.get(&link).await);
    let form = form_of(&page, &[]);
    let (second_click, late) =
        (browser.copied_to(&app.another_node().await), browser.copied_to(&app));
    browser.submit(&link, &form).await.leads_to("/dashboard");

    app.pass(10 * SECOND - 1);
    second_click.submit(&link, &form).await.leads_to("/dashboard");
    browser.submit(&link, &form).await.leads_to("/dashboard");
    assert!(second_click.is_logged_in().await && browser.is_logged_in().await);
    for (client, form) in
        [(&thief, &form_of(&thiefs_page, &[])), (&thief, &form), (&app.client(), &form)]
    {
        client.submit(&link, form).await.shows("already been used");
        assert!(!client.is_logged_in().await);
    }
    app.pass(1);
    late.submit(&link, &form).await.shows("already been used");
    assert_eq!(app.count("audit WHERE event = 'LOGIN_SUCCESS'").await, 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_password_sent_at_once_many_times_costs_one_try_and_a_new_page_another() {
    const LOGIN: &str = "/login?method=password";
    let app = App::with_user("").await;
    let typed = [("email", EMAIL), ("password", WRONG)];
    let page = app.client().get(LOGIN).await;
    let (browser, form) = (app.client(), form_of(&page, &typed));
    let click = || browser.submit(LOGIN, &form);
    let answers: [Answer; 3] = tokio::join!(click(), click(), click()).into();
    let [refused, ..] = answers.map(|answer| answer.shows("4 attempts remaining."));
    assert_eq!(refused.status, 401);
    browser.submit(LOGIN, &form_of(&refused, &typed)).await.shows("3 attempts remaining.");
}

#[tokio::test]
async fn a_repeat_after_a_logout_shows_nothing_and_a_flood_writes_few_rows() {
    let app = App::with_user("throttle.per_ip = '8/1h'").await;
    let browser = app.logged_in().await;
    Authenticator::enrol(&app, &browser).await;
    let renew = [("_action", "renew_codes"), ("_key", "one page")];
    let codes = browser.submit("/profile", &renew).await.shows("Save Your Recovery Codes").text;
    assert_eq!(browser.submit("/profile", &renew).await.text, codes);
    browser.post("/api/auth/logout", json!({})).await.ok();
    browser.submit("/profile", &renew).await.leads_to("/login?next=%2Fprofile");

    let stranger = app.client().at("203.0.113.9");
    let before = app.count("tickets").await;
    for key in 0..20 {
        stranger.submit("/login", &[("_action", "logout"), ("_key", &key.to_string())]).await;
    }
    assert_eq!(app.count("tickets").await - before, 8);
}

#[tokio::test]
async fn an_old_logout_form_ends_a_newer_session_and_a_padded_answer_is_not_stored_whole() {
    let app = App::with_user("").await;
    let (browser, logout) = (app.logged_in().await, [("_action", "logout"), ("_key", "one page")]);
    browser.submit("/dashboard", &logout).await;
    browser.login(EMAIL, PASSWORD).await.ok();
    browser.submit("/dashboard", &logout).await;
    assert_eq!(app.count("sessions").await, 0);

    let noise: String = (0..700u64)
        .map(|n| format!("{:x}", n.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_pow(3)))
        .collect();
    for padding in ["<".repeat(5000), noise] {
        let form = [("_action", "login"), ("_key", "k"), ("email", &padding)];
        assert_eq!(browser.submit("/login?method=password", &form).await.status, 400);
    }
    assert_eq!(app.count("tickets WHERE length(state) > 22000").await, 0);
}
