//! Requests at the same moment, spread over two nodes on one database.

use std::sync::Arc;

use crate::support::*;

const CROWD: usize = 50;

async fn two_nodes(toml: &str) -> Arc<[App; 2]> {
    let first = App::with_user(toml).await;
    let second = first.another_node().await;
    Arc::new([first, second])
}

async fn crowd<F: Future<Output = Answer> + Send + 'static>(
    nodes: &[App; 2],
    request: impl Fn(Client, usize) -> F,
) -> Vec<Answer> {
    nodes[0].at_once(CROWD, |_, index| request(nodes[index % 2].client(), index)).await
}

#[tokio::test(flavor = "multi_thread")]
async fn one_link_lets_one_in() {
    let nodes = two_nodes("").await;
    let token = nodes[0].magic_link(EMAIL).await;
    let answers = crowd(&nodes, |client, _| {
        let token = token.clone();
        async move { client.use_link(&token).await }
    });
    let answers = answers.await;
    assert_eq!(
        (with_status(&answers, 200), with_status(&answers, 400), nodes[0].count("sessions").await),
        (1, CROWD - 1, 1)
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn one_code_resets_once() {
    let nodes = two_nodes("").await;
    let code = nodes[0].recovery(EMAIL).await.code().to_owned();
    let answers = crowd(&nodes, |client, index| {
        let body = json!({ "email": EMAIL, "code": code, "newPassword": format!("password number {index}") });
        async move { client.reset(body).await }
    });
    let answers = answers.await;
    assert_eq!((with_status(&answers, 200), with_status(&answers, 400)), (1, CROWD - 1));
    assert_eq!(nodes[0].count("audit WHERE event = 'PASSWORD_RESET_COMPLETED'").await, 1);
}

#[tokio::test(flavor = "multi_thread")]
async fn one_captcha_serves_once() {
    let nodes = two_nodes("").await;
    let body =
        nodes[0].client().solved(json!({ "token": "none", "newPassword": NEW_PASSWORD })).await;
    let answers = crowd(&nodes, |client, _| {
        let body = body.clone();
        async move { client.post("/api/users/reset-password", body).await }
    });
    assert_eq!(
        answers.await.iter().filter(|answer| answer.json["code"] != "captcha_failed").count(),
        1
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn wrong_passwords_get_no_extra_tries_and_right_ones_all_succeed() {
    let nodes = two_nodes("").await;
    assert_eq!(
        with_status(
            &crowd(&nodes, |client, _| async move { client.login(EMAIL, PASSWORD).await }).await,
            200
        ),
        CROWD
    );
    for who in [EMAIL, "nobody"] {
        let answers =
            crowd(&nodes, |client, _| async move { client.login(who, WRONG).await }).await;
        assert_eq!((with_status(&answers, 401), with_status(&answers, 423)), (4, CROWD - 4));
    }
    assert_eq!(nodes[0].count("audit WHERE event = 'LOGIN_FAILED_WRONG_PASSWORD'").await, 5);
    nodes[1].only_mail().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_strangers_sign_up_does_not_let_the_right_password_overtake_a_burst() {
    let app = App::with_user("").await;
    app.client().register(EMAIL, NEW_PASSWORD).await.ok();
    let cores = std::thread::available_parallelism().unwrap().get();
    let wrong =
        app.at_once(30 * cores, |client, _| async move { client.login(EMAIL, WRONG).await });
    let right = async {
        // Behind so many in the queue, five of them are counted first.
        while app.auth.metrics().await.hash_queue < 12 * cores as i64
            && app.count("lockouts").await == 0
        {}
        app.login(EMAIL, PASSWORD).await
    };
    tokio::join!(wrong, right).1.refused(423, "locked");
}

#[tokio::test(flavor = "multi_thread")]
async fn many_sign_ups_make_one_account() {
    let nodes = two_nodes("mail.daily_cap = 100").await;
    assert_eq!(
        with_status(
            &crowd(&nodes, |client, _| async move {
                client.register("new@example.com", PASSWORD).await
            })
            .await,
            200
        ),
        CROWD
    );
    let mails = nodes[0].mail().await;
    let answers = crowd(&nodes, |client, index| {
        let token = mails[index].token();
        async move { client.verify(&token, PASSWORD).await }
    });
    let answers = answers.await;
    assert_eq!(
        (with_status(&answers, 200), with_status(&answers, 400), nodes[0].count("users").await),
        (1, CROWD - 1, 2)
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_login_that_races_a_password_change_or_a_disable_leaves_no_session() {
    for disable in [false, true] {
        let nodes = two_nodes("lockout.rules = []").await;
        let owner = nodes[1].logged_in().await;
        let logins =
            nodes[0].at_once(30, |client, _| async move { client.login(EMAIL, PASSWORD).await });
        let change = async {
            // Strike once the logins are getting through.
            while nodes[1].count("sessions").await < 2 {}
            match disable {
                true => drop(nodes[1].auth.disable_user(&console(), EMAIL).await.unwrap()),
                false => drop(owner.change_password(PASSWORD, NEW_PASSWORD).await.ok()),
            }
        };
        let (logins, ()) = tokio::join!(logins, change);
        assert_eq!(nodes[0].count("sessions").await, i64::from(!disable));
        for login in logins.iter().filter(|login| login.status == 200) {
            assert!(!nodes[0].client().bearing(login).is_logged_in().await);
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_late_request_does_not_revive_a_session_and_batched_reads_do_not_mix() {
    let nodes = two_nodes("session.idle = '2s'").await;
    nodes[0].add(new_user("eve@example.com")).await;
    let logins =
        [nodes[0].login(EMAIL, PASSWORD).await, nodes[0].login("eve@example.com", PASSWORD).await];
    nodes[0].pass(SECOND);
    let reads = crowd(&nodes, |client, index| {
        let (client, user) =
            (client.bearing(&logins[index / 2 % 2]), logins[index / 2 % 2].json["user"].clone());
        async move {
            let answer = client.session().await;
            assert!(answer.status == 401 || answer.json["user"] == user);
            answer
        }
    });
    let leaver = nodes[1].client().bearing(&logins[0]);
    tokio::join!(reads, leaver.post("/api/auth/logout", json!({}))).1.ok();
    for node in nodes.iter() {
        node.auth.flush().await.unwrap();
        assert!(
            !node.client().bearing(&logins[0]).is_logged_in().await
                && node.client().bearing(&logins[1]).is_logged_in().await
        );
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn each_mail_is_sent_by_one_node() {
    let nodes = two_nodes("").await;
    for _ in 0..10 {
        nodes[0].client().post("/api/auth/send-magic-link", json!({ "email": EMAIL })).await.ok();
    }
    let mut settings = nodes[0].auth.settings.clone();
    settings.secret_key =
        Some(std::fs::read_to_string(settings.data_dir.join("secret.key")).unwrap());
    settings
        .database_url
        .get_or_insert(format!("sqlite:{}", settings.data_dir.join("latchkey.db").display()));
    settings.data_dir.push("elsewhere");
    let other = nodes[0].restarted_with(settings).await;
    let (here, there) = tokio::join!(nodes[0].mail(), other.mail());
    assert_eq!(here.len() + there.len(), 10);
}

#[tokio::test]
async fn saving_last_use_waits_for_no_row_that_a_logout_holds() {
    let app = App::with_user("").await;
    // SQLite has one writer, and so no order of locks to get wrong.
    if !app.db.read().is_postgres() {
        return;
    }
    let clients = [app.logged_in().await, app.logged_in().await];
    app.pass(SECOND);
    for client in &clients {
        client.session().await.ok();
    }
    let mut logout = app.db.write().await.unwrap();
    logout
        .run(sql!("DELETE FROM sessions WHERE id = (SELECT MIN(id) FROM sessions)"))
        .await
        .unwrap();
    app.auth.flush().await.unwrap();
    logout.commit().await.unwrap();
    assert_eq!(app.count("sessions").await, 1);
    assert_eq!(app.count("sessions WHERE last_seen_at > created_at").await, 1);
}
