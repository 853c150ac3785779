use latchkey_auth::{NewUser, Secret};

use crate::support::*;

async fn listening(events: &str) -> (App, Receiver) {
    let receiver = Receiver::start().await;
    (App::new(&receiver.settings("crm", events)).await, receiver)
}

#[tokio::test]
async fn a_receiver_hears_of_its_own_events_and_of_who_it_was() {
    let (crm, log) = (Receiver::start().await, Receiver::start().await);
    let toml = crm.settings("crm", "['USER_DELETED']") + &log.settings("log", "'*'");
    let app = App::with_user(&toml).await;
    let browser = app.logged_in().await;
    let mut user = browser.session().await.json["user"].clone();
    (user["disabled"], user["approvalPending"]) = (json!(false), json!(false));
    browser.post("/api/users/delete-account", json!({})).await.ok();

    let [deleted] = &crm.delivered(&app).await[..] else { panic!("one message") };
    let data = json!({ "id": 3, "userId": user["id"], "user": user, "identifier": EMAIL, "actor": null, "detail": null, "ip": "192.0.2.1", "userAgent": "" });
    assert_eq!(
        deleted.json,
        json!({ "type": "USER_DELETED", "timestamp": "2027-01-15T08:00:00.000Z", "data": data })
    );
    assert_eq!(log.types(&app).await, ["LOGIN_SUCCESS", "USER_CREATED", "USER_DELETED"]);

    app.auth.test_webhook(&console(), "crm").await.unwrap();
    assert_eq!(
        (crm.types(&app).await, log.types(&app).await),
        (vec!["WEBHOOK_TESTED".into()], vec![])
    );
}

#[tokio::test]
async fn every_new_account_is_announced_once_and_a_refused_one_never() {
    let (app, receiver) = listening("['USER_CREATED']").await;
    let browser = app.client();
    browser.register("form@example.com", PASSWORD).await.ok();
    assert!(receiver.delivered(&app).await.is_empty());
    browser.verify(&app.only_mail().await.token(), "").await.ok();
    browser.register("link@example.com", PASSWORD).await.ok();
    app.only_mail().await;
    app.client().use_link(&app.magic_link("link@example.com").await).await.ok();
    app.add(new_user("added@example.com")).await;
    let invited = NewUser { email: "invited@example.com".into(), ..NewUser::default() };
    app.auth.invite_user(&console(), &invited).await.unwrap();
    app.auth.invite_user(&console(), &invited).await.unwrap_err();

    let messages = receiver.delivered(&app).await;
    let mut told: Vec<_> =
        messages.iter().map(|it| it.json["data"]["user"]["email"].as_str().unwrap()).collect();
    told.sort_unstable();
    assert_eq!(
        told,
        ["added", "form", "invited", "link"].map(|name| format!("{name}@example.com"))
    );
}

#[tokio::test]
async fn a_change_whose_message_cannot_be_queued_is_not_made() {
    let (app, _receiver) = listening("'*'").await;
    app.db.run(sql!("ALTER TABLE outbox RENAME TO elsewhere")).await.unwrap();
    assert!(app.auth.add_user(&console(), &new_user(EMAIL)).await.unwrap_err().is_fault());
    assert_eq!((app.count("users").await, app.count("audit").await), (0, 0));
}

#[tokio::test]
async fn no_secret_is_in_a_body_nor_a_password_typed_for_a_name() {
    let (app, receiver) = listening("'*'").await;
    app.add(new_user(EMAIL)).await;
    let mistyped = "p@ssw0rd.in-the-wrong-field";
    app.fail(mistyped, 6).await.refused(423, "locked");
    let token = app.login(EMAIL, PASSWORD).await.ok().json["token"].as_str().unwrap().to_owned();
    let link = app.magic_link(EMAIL).await;
    app.client().use_link(&link).await.ok();
    app.client().use_link(&link).await.refused(400, "link_used");
    let mail = app.recovery(EMAIL).await;
    app.client().reset(json!({ "token": mail.token(), "newPassword": NEW_PASSWORD })).await.ok();

    let messages = receiver.delivered(&app).await;
    assert_eq!(messages.len(), app.events().await.len());
    let all: String = messages.iter().map(|message| &*message.text).collect();
    for secret in [
        mistyped,
        PASSWORD,
        NEW_PASSWORD,
        &token,
        &link,
        mail.code(),
        &mail.token(),
        "$argon2",
        WEBHOOK_SECRET,
    ] {
        assert!(!all.contains(secret), "{secret} in {all}");
    }
}

#[tokio::test]
async fn a_failure_is_retried_under_one_id_for_over_a_day_and_then_by_an_admin() {
    let (app, receiver) = listening("'*'").await;
    receiver.answer_with(500);
    app.add(new_user(EMAIL)).await;
    let (start, mut tries) = (app.auth.now(), Vec::new());
    let status =
        async || app.auth.webhook_deliveries(&console(), "crm", false, "", 9).await.unwrap();
    while !status().await[0].given_up {
        let due = app.db.read().number(sql!("SELECT next_try_at AS n FROM outbox")).await.unwrap();
        app.pass(due - 1 - app.auth.now());
        assert!(receiver.delivered(&app).await.is_empty());
        app.pass(1);
        let [message] = &receiver.delivered(&app).await[..] else { panic!("one attempt") };
        tries.push((due - start, message.id.clone(), message.text.clone()));
    }
    assert_eq!(tries[..4].iter().map(|it| it.0 / SECOND).collect::<Vec<_>>(), [0, 2, 6, 14]);
    let (last, id, text) = tries.last().unwrap();
    assert!((DAY..2 * DAY).contains(last) && tries.iter().all(|it| (&it.1, &it.2) == (id, text)));

    app.pass(7 * DAY);
    app.auth.purge().await.unwrap();
    receiver.answer_with(200);
    assert!(receiver.delivered(&app).await.is_empty());
    assert_eq!(app.auth.find_webhook(&console(), "crm").await.unwrap().failing, 1);
    app.auth.retry_webhook(&console(), "crm", Some(id)).await.unwrap();
    assert_eq!(&receiver.delivered(&app).await[0].id, id);
    assert!(status().await.iter().all(|it| it.delivered && !it.can_retry));

    assert_eq!(app.count("outbox WHERE body IS NOT NULL").await, 0);
    app.pass(7 * DAY);
    app.auth.purge().await.unwrap();
    assert_eq!(app.count("outbox").await, 0);
}

#[tokio::test]
async fn a_redirect_is_a_failure_and_is_not_followed() {
    for status in [301, 302, 303, 307, 308] {
        let (app, receiver) = listening("'*'").await;
        receiver.answer_with(status);
        app.add(new_user(EMAIL)).await;
        assert_eq!(receiver.delivered(&app).await.len(), 1);
        let failed = app.auth.webhook_deliveries(&console(), "crm", true, "", 9).await.unwrap();
        assert!(failed[0].error.as_ref().unwrap().ends_with("redirects are not followed"));
    }
}

#[tokio::test]
async fn two_nodes_do_not_both_send_one() {
    let (app, receiver) = listening("'*'").await;
    let other = app.another_node().await;
    for _ in 0..40 {
        app.auth.test_webhook(&console(), "crm").await.unwrap();
    }
    let (first, second) = tokio::join!(receiver.delivered(&app), receiver.delivered(&other));
    let ids: std::collections::HashSet<_> = first.iter().chain(&second).map(|it| &it.id).collect();
    assert_eq!((first.len() + second.len(), ids.len()), (40, 40));
}

#[tokio::test]
async fn a_retry_leaves_alone_what_a_node_is_sending() {
    let silent = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", silent.local_addr().unwrap());
    let app = App::new(&format!(
        "webhooks.crm = {{ url = '{url}', secret = '{WEBHOOK_SECRET}', events = '*' }}"
    ))
    .await;
    app.add(new_user(EMAIL)).await;
    app.db.run(sql!("UPDATE outbox SET last_error = 'it answered 500'")).await.unwrap();
    let meanwhile = async {
        let _connection = silent.accept().await.unwrap();
        app.auth.retry_webhook(&console(), "crm", None).await
    };
    let (_, retried) = tokio::join!(app.auth.deliver_next_webhooks(), meanwhile);
    assert!(retried.unwrap_err().to_string().contains("is being sent now"));
    assert_eq!(app.auth.retry_webhook(&console(), "crm", None).await.unwrap(), 1);
}

#[tokio::test]
async fn messages_outlast_a_change_of_key() {
    let (app, receiver) = listening("'*'").await;
    app.add(new_user(EMAIL)).await;
    app.auth.change_key(&console(), &Secret::random()).await.unwrap();
    let app = app.another_node().await;
    assert_eq!(receiver.types(&app).await, ["SECRET_KEY_CHANGED", "USER_CREATED"]);
}

#[test]
fn a_wrong_setting_is_named_and_no_secret_is_shown() {
    let load = |url: &str, secret: &str, events: &str| {
        let toml = format!("[webhooks.crm]\nurl = '{url}'\nsecret = '{secret}'\nevents = {events}");
        load_settings(&tempfile::tempdir().unwrap(), &toml)
    };
    let good = "https://crm.example.com/hooks/t0ken";
    for (url, secret, events, problem) in [
        ("crm.example.com", WEBHOOK_SECRET, "'*'", "url: expected an address"),
        ("https://me:hunter2@crm.example.com", WEBHOOK_SECRET, "'*'", "url: expected an address"),
        ("http://crm.example.com", WEBHOOK_SECRET, "'*'", "url: plain http is refused"),
        (good, "", "'*'", "secret: expected whsec_"),
        (good, "whsec_c2hvcnQ=", "'*'", "secret: expected whsec_"),
        (good, "hunter2 is not base 64!", "'*'", "secret: expected whsec_"),
        (good, WEBHOOK_SECRET, "[]", "events: name audit events"),
        (good, WEBHOOK_SECRET, "5", "events: expected a list"),
        (
            good,
            WEBHOOK_SECRET,
            "['user.created']",
            "events: \"user.created\" is not an audit event",
        ),
    ] {
        let error = format!("{:#}", load(url, secret, events).err().unwrap());
        assert!(
            error.contains(&format!("webhooks.crm.{problem}")) && !error.contains("hunter2"),
            "{error}"
        );
    }
    let shown = latchkey::config::show(&load(good, WEBHOOK_SECRET, "['*']").unwrap()).unwrap();
    assert!(
        shown.contains("crm.example.com") && !shown.contains("t0ken") && !shown.contains("whsec")
    );
}

#[tokio::test]
async fn a_command_queues_for_the_servers_webhooks_whether_or_not_it_sees_their_settings() {
    let (server, receiver) = listening("['USER_CREATED']").await;
    server.auth.record_declared_webhooks().await.unwrap();
    let mut settings = server.auth.settings.clone();
    settings.webhooks.clear();
    let without = server.restarted_with(settings).await;
    for (command, email) in [(&server, "a@example.com"), (&without, "b@example.com")] {
        command.add(new_user(email)).await;
        assert_eq!(receiver.types(&server).await, ["USER_CREATED"]);
    }
    without.auth.record_declared_webhooks().await.unwrap();
    without.add(new_user(EMAIL)).await;
    assert_eq!(server.count("outbox WHERE body IS NOT NULL").await, 0);
}
