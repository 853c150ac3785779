//! An import from the admin pages. `end2end/tests/import-page.spec.ts` has it in a browser.

use latchkey_auth::NewUser;

use super::*;

const FILE: &str = "email,password,is_frozen\nbo@example.com,BCRYPT,yes\n<b>,,";

async fn admin(app: &App, email: &str) -> Client {
    app.add(NewUser { roles: vec!["admin".into()], ..new_user(email) }).await;
    let client = app.client();
    client.login(email, PASSWORD).await.ok();
    client
}

async fn upload(client: &Client, content: &[u8]) -> Answer {
    let head =
        b"--cut\r\ncontent-disposition: form-data; name=\"files\"; filename=\"<i>.csv\"\r\n\r\n";
    let body = [head, content, b"\r\n--cut--\r\n"].concat();
    client.send("POST", "/admin/users/import", "multipart/form-data; boundary=cut", body).await
}

/// The page, once it no longer asks to be refreshed.
async fn settled(client: &Client, page: &str) -> Answer {
    loop {
        let answer = client.get(page).await.ok();
        if !answer.headers.contains_key("refresh") {
            return answer;
        }
        tokio::time::sleep(std::time::Duration::from_millis(20)).await;
    }
}

fn run_of(page: &Answer) -> &str {
    let input = page.text.split("<input").find(|input| input.contains("name=\"run\"")).unwrap();
    input.split("value=\"").nth(1).unwrap().split('"').next().unwrap()
}

#[tokio::test]
async fn only_what_was_previewed_is_imported_whichever_node_answers() {
    let app = App::new("").await;
    let (first, other) = (admin(&app, EMAIL).await, app.another_node().await);
    let second = first.copied_to(&other);
    let page = upload(&first, &filled(FILE)).await.header("location").to_owned();
    let blocked =
        settled(&second, &page).await.shows("may bear on who can log in").shows("&lt;i&gt;.csv");
    assert!(!app.column("SELECT state AS it FROM tickets").await.concat().contains("example"));
    assert_eq!(
        second.submit(&page, &[("_action", "import"), ("run", run_of(&blocked))]).await.status,
        400
    );

    let choices = [
        ("_action", "import"),
        ("column:is_frozen", "disabled"),
        ("skip_bad_rows", "on"),
        ("pepper", "hunter2"),
    ];
    let with_run =
        |page: &Answer| [&choices[..], &[("run", run_of(page).to_owned().leak())]].concat();
    second.submit(&page, &with_run(&blocked)).await.leads_to(&page);
    let preview = settled(&first, &page).await.shows("Import users: 1");
    assert!(!preview.text.contains("hunter2"));
    first.submit(&page, &with_run(&blocked)).await.shows("has changed since");
    assert_eq!(app.count("users").await, 1);

    app.pass(10 * MINUTE);
    first.submit(&page, &with_run(&preview)).await.shows("log in again before you change this");
    first.login(EMAIL, PASSWORD).await.ok();
    let second = first.copied_to(&other);
    first.submit(&page, &with_run(&preview)).await.leads_to(&page);
    settled(&second, &page).await.shows("The Import Is Complete");
    assert_eq!(app.people().await[1], "bo, disabled");
    assert!(second.get(&format!("{page}?skipped=1")).await.ok().text.contains("\"<b>\""));
    assert_eq!(
        app.column("SELECT actor AS it FROM audit WHERE event = 'USERS_IMPORTED'").await,
        [EMAIL]
    );
}

#[tokio::test]
async fn an_upload_is_its_own_admins_alone() {
    let app = App::with_user("").await;
    let (owner, other) =
        (admin(&app, "one@example.com").await, admin(&app, "two@example.com").await);
    let before = app.count("tickets").await;
    for (client, status) in [
        (app.client(), 401),
        (app.logged_in().await, 403),
        (owner.with("sec-fetch-site", "cross-site"), 403),
    ] {
        assert_eq!(upload(&client, FILE.as_bytes()).await.status, status);
    }
    let broken_off = [
        &b"--cut\r\ncontent-disposition: form-data; name=\"files\"; filename=\"a\"\r\n\r\n"[..],
        &[b'x'; 600_000],
    ]
    .concat();
    owner
        .send("POST", "/admin/users/import", "multipart/form-data; boundary=cut", broken_off)
        .await
        .shows("broke off");
    assert_eq!(app.count("tickets").await, before);

    let rows = "\n,,".repeat(200_000);
    let page = upload(&owner, format!("email{rows}\nbo@example.com").as_bytes())
        .await
        .header("location")
        .to_owned();
    settled(&owner, &page).await.shows("Import users: 1");
    assert_eq!(
        (
            other.get(&page).await.status,
            other.submit(&page, &[("_action", "discard")]).await.status
        ),
        (404, 404)
    );
    owner.submit(&page, &[("_action", "discard")]).await.leads_to("/admin/users");
    assert_eq!(app.count("tickets").await, before);
}
