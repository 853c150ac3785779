use super::*;

const INVITATIONS: &str = "/api/admin/invitations";
const CLOSED: &str =
    "[registration]\nopen = false\napproval = true\nroles = ['member']\ndomains = ['example.com']";

struct Invited {
    app: App,
    program: Client,
    id: String,
    link: String,
}

impl Invited {
    async fn new(toml: &str, body: Value) -> Self {
        let app = App::with_user(toml).await;
        let program = app.with_key("users:read users:write").await;
        let made = program.post(INVITATIONS, body).await.ok().json;
        let link =
            made["url"].as_str().unwrap().strip_prefix("http://localhost:3000").unwrap().into();
        Self { id: made["invitation"]["id"].as_str().unwrap().into(), link, app, program }
    }

    /// A browser that has opened the link.
    async fn browser(&self) -> Client {
        let browser = self.app.client();
        browser.get(&self.link).await.leads_to("/signup");
        browser
    }

    async fn used(&self) -> Value {
        self.program.get(INVITATIONS).await.ok().json["invitations"][0]["used"].clone()
    }
}

#[tokio::test]
async fn a_link_opens_a_closed_sign_up_gives_its_roles_and_needs_no_approval() {
    let invited = Invited::new(CLOSED, json!({ "roles": ["editor", "member"], "uses": 3 })).await;
    let (app, browser) = (&invited.app, invited.browser().await);
    assert_eq!(app.client().get("/signup").await.status, 403);
    app.client().register(NEW, PASSWORD).await.refused(403, "registration_closed");
    browser.get("/signup").await.ok().shows("You have been invited.");
    browser.register("a@other.example", PASSWORD).await.refused(400, "invalid_input");

    assert_eq!(with_status(&join_by_each_way(app, &browser).await, 200), 3);
    assert_eq!(app.count("users WHERE roles = 'member,editor' AND approval_pending = 0").await, 3);
    assert_eq!(app.count(&format!("audit WHERE actor = 'invitation:{}'", invited.id)).await, 3);
    browser.register(NEW, PASSWORD).await.refused(403, "registration_closed");
    app.client().get(&invited.link).await.shows("This invitation has expired, been used up");
}

#[tokio::test]
async fn a_program_sends_the_token_and_it_is_stored_hashed() {
    let Invited { app, link, .. } = Invited::new("", json!({ "roles": ["editor"] })).await;
    let (token, client) = (link.split_once('=').unwrap().1, app.client());
    assert!(!link.contains(&app.column("SELECT token_hash AS it FROM invitations").await[0]));
    let body = |token| json!({ "email": NEW, "password": PASSWORD, "invitation": token });
    client.post("/api/auth/register", body("wrong")).await.refused(403, "registration_closed");
    client.post("/api/auth/register", body(token)).await.ok();
    client.verify(&app.only_mail().await.token(), "").await.ok();
    assert_eq!(roles(&app, NEW).await, ["editor"]);
}

#[tokio::test]
async fn a_use_is_an_account_made_so_a_taken_address_does_not_show() {
    let invited = Invited::new(CLOSED, json!({})).await;
    let mut answers = Vec::new();
    for email in [EMAIL, NEW] {
        answers.push(invited.browser().await.register(email, PASSWORD).await.ok().text);
    }
    assert_eq!((&answers[0], invited.used().await), (&answers[1], json!(0)));
    assert!(roles(&invited.app, EMAIL).await.is_empty());
}

#[tokio::test]
async fn confirmations_at_once_get_no_more_than_its_uses() {
    let invited = Invited::new(CLOSED, json!({ "uses": 2 })).await;
    let (app, mut started) = (&invited.app, Vec::new());
    for n in 0..6 {
        let browser = invited.browser().await;
        browser.register(&format!("u{n}@example.com"), PASSWORD).await.ok();
        started.push((browser, app.only_mail().await.token()));
    }
    let answers = app.at_once(6, |_, n| {
        let (browser, token) = started[n].clone();
        async move { browser.verify(&token, "").await }
    });
    let answers = answers.await;
    assert_eq!((with_status(&answers, 200), with_status(&answers, 403)), (2, 4));
    assert_eq!((app.count("users").await, invited.used().await), (3, json!(2)));
}

#[tokio::test]
async fn one_that_expires_or_is_withdrawn_takes_its_sign_ups_along_but_leaves_an_open_door_open() {
    for withdraw in [false, true] {
        let invited = Invited::new("", json!({ "roles": ["editor"], "expiresIn": 3600 })).await;
        let (app, browser) = (&invited.app, invited.browser().await);
        browser.register(NEW, PASSWORD).await.ok();
        let token = app.only_mail().await.token();
        match withdraw {
            true => _ = invited.program.delete(&format!("{INVITATIONS}/{}", invited.id)).await.ok(),
            false => app.pass(HOUR),
        }
        browser.verify(&token, "").await.refused(403, "registration_closed");
        assert_eq!(invited.program.get(INVITATIONS).await.json["invitations"], json!([]));
        join(app, &browser, NEW).await.ok();
        assert!(roles(app, NEW).await.is_empty());
    }
}

#[tokio::test]
async fn bad_input_is_named_and_no_link_makes_an_admin() {
    let app = App::new("").await;
    let program = app.with_key("users:write admins:write").await;
    for (field, value) in [
        ("roles", json!(["editor,admin"])),
        ("roles", json!(["two words"])),
        ("uses", json!(0)),
        ("uses", json!(-1)),
        ("expiresIn", json!(0)),
        ("expiresIn", json!(366 * 86_400)),
        ("note", json!("x".repeat(101))),
    ] {
        program
            .post(INVITATIONS, json!({ field: value }))
            .await
            .refused(400, "invalid_input")
            .about(field);
    }
    program.delete(&format!("{INVITATIONS}/nothing")).await.refused(404, "not_found");
    assert_eq!(app.events().await, ["API_KEY_CREATED"]);
}

#[tokio::test]
async fn a_strangers_later_sign_up_neither_hides_an_invitation_nor_blocks_the_mail() {
    let invited = Invited::new("", json!({ "roles": ["editor"], "uses": 9 })).await;
    let (app, other) = (&invited.app, "other@example.com");
    for (browser, email) in [
        (invited.browser().await, NEW),
        (app.client(), NEW),
        (app.client(), other),
        (invited.browser().await, other),
    ] {
        app.pass(SECOND);
        browser.register(email, PASSWORD).await.ok();
    }
    app.mail().await;
    app.client().use_link(&app.magic_link(NEW).await).await.ok();
    invited.program.delete(&format!("{INVITATIONS}/{}", invited.id)).await.ok();
    app.client().use_link(&app.magic_link(other).await).await.ok();
    assert_eq!((roles(app, NEW).await, roles(app, other).await), (vec!["editor".into()], vec![]));
}
