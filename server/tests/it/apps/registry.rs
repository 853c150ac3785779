use latchkey::config::{self, Sources};
use latchkey_auth::apps::registry::{AppDetails, ClientDetails};

use super::*;

const BLOG: &str = "https://blog.example.net/";

fn blog(roles: &[&str]) -> AppDetails {
    let roles = roles.iter().map(|role| role.to_string()).collect();
    AppDetails { name: "Blog".into(), url: BLOG.into(), roles, ..AppDetails::default() }
}

#[test]
fn a_bad_entry_stops_the_start_and_names_its_key() {
    let folder = tempfile::tempdir().unwrap();
    let url = "url = 'https://a.example'";
    let openid = "redirect_uris = ['https://a.example/cb']";
    for (entry, key) in [
        (String::new(), "url"),
        ("url = 'a.example'".into(), "url"),
        ("url = 'http://a.example'".into(), "url"),
        ("url = 'https://a;b.example'".into(), "url"),
        ("url = 'https://user@a.example'".into(), "url"),
        (format!("{url}\nrole = ['a']"), "role"),
        (format!("{url}\nroles = 'a'"), "roles"),
        (format!("{url}\nroles = ['a,b']"), "roles"),
        (format!("{url}\nroles = ['']"), "roles"),
        (format!("{url}\nname = ''"), "name"),
        (format!("{url}\nicon = 'javascript:alert(1)'"), "icon"),
        (format!("{url}\nicon = 'http://;'"), "icon"),
        (format!("{url}\npublic_paths = ['health']"), "public_paths"),
        (format!("{url}\npublic_paths = ['']"), "public_paths"),
        (format!("{url}\npublic_paths = ['/a/../b']"), "public_paths"),
        (format!("{url}\nrules = [{{ path = '/admin/*', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/u/:id', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/u/<id>', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/v[0-9]', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/a|/b', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/a,/b', roles = ['a'] }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/a' }}]"), "rules"),
        (format!("{url}\nrules = [{{ path = '/a', role = ['a'] }}]"), "rules"),
        (
            format!("{url}\npublic_paths = ['/A/']\nrules = [{{ path = '/a', roles = ['a'] }}]"),
            "rules",
        ),
        (format!("{url}\nsecond_factor = true\n[second_factor]\nmethods = []"), "second_factor"),
        (openid.into(), "secret"),
        (format!("{openid}\nsecret = 'short'"), "secret"),
        (format!("{openid}\npublic = true\nsecret = 'sixteen characters'"), "secret"),
        (format!("{openid}\nsecret_file = '/no/such/file'"), "secret_file"),
        ("redirect_uris = ['https://*.example/']\npublic = true".into(), "redirect_uris"),
    ] {
        let error = load_settings(&folder, &format!("[apps.wiki]\n{entry}")).err().expect(&entry);
        assert!(format!("{error:#}").contains(&format!("apps.wiki.{key}")), "{entry}: {error:#}");
    }
    let error = load_settings(&folder, &format!("[apps.'a/b']\n{url}")).err().unwrap();
    assert!(error.to_string().starts_with("apps.a/b: "));
}

#[test]
fn an_entry_can_come_from_the_environment_and_its_secret_is_not_shown() {
    let variables = [
        ("ROLES", "member,admin"),
        ("SECOND_FACTOR", "true"),
        ("URL", WIKI),
        ("RULES", "[{ path = '/a', roles = ['admin'] }]"),
        ("REDIRECT_URIS", "https://wiki.example.org/cb"),
        ("SECRET", "12345678901234567890"),
    ];
    let environment =
        variables.map(|(name, value)| (format!("LATCHKEY_APPS__WIKI__{name}"), value.into()));
    let settings =
        config::load(&Sources { environment: environment.into(), ..Sources::default() }).unwrap();
    let wiki = &settings.apps["wiki"];
    assert_eq!((wiki.roles.len(), wiki.second_factor, &*wiki.rules[0].path), (2, true, "/a"));
    assert!(!config::show(&settings).unwrap().contains("1234567890"));
}

#[tokio::test]
async fn a_change_to_an_app_holds_on_every_node_once_it_is_acknowledged() {
    let app = setup().await;
    let other = app.another_node().await;
    let browser = Browser::logged_in(&other, "blog").await;
    assert_eq!(browser.load(BLOG).await.status, 403);
    app.auth.add_app(&console(), "blog", &blog(&[]), false).await.unwrap();
    browser.open(BLOG).await.1.shows("may not use this app");
    app.auth.update_app(&console(), "blog", &blog(&["member"])).await.unwrap();
    browser.load(BLOG).await.ok();

    let moved = AppDetails { url: "https://new.example.net/".into(), ..blog(&["member"]) };
    app.auth.update_app(&console(), "blog", &moved).await.unwrap();
    browser
        .at_login
        .get("/login?next=https://new.example.net/a")
        .await
        .leads_to("https://new.example.net/a");
    assert_eq!(ask(&browser.at_app, "blog", &moved.url).await.status, 401, "the old host's cookie");
    app.auth.delete_app(&console(), "blog").await.unwrap();
    assert_eq!(browser.load(&moved.url).await.status, 403);
}

#[tokio::test]
async fn a_declared_app_is_read_only_and_takes_over_an_added_one() {
    let app = setup().await;
    let console = &console();
    for refused in [
        app.auth.add_app(console, "wiki", &blog(&["*"]), false).await.map(drop),
        app.auth.update_app(console, "wiki", &blog(&["*"])).await,
        app.auth.delete_app(console, "wiki").await,
    ] {
        assert!(refused.unwrap_err().to_string().contains("wiki"));
    }
    app.auth.add_app(console, "blog", &blog(&["*"]), false).await.unwrap();
    let request = json!({ "app": "blog", "name": "Feed" });
    let made = app.logged_in().await.post("/api/users/create-app-token", request).await.ok().json;
    let status = async |node: &App| {
        let program = node.client().with("latchkey-token", made["token"].as_str().unwrap());
        ask(&program, "blog", BLOG).await.status
    };

    let toml = format!("{SETTINGS}\n[apps.blog]\nurl = '{BLOG}'\nroles = ['member']");
    let mut settings = app.auth.settings.clone();
    settings.apps = load_settings(&app.folder, &toml).unwrap().apps;
    let declaring = app.restarted_with(settings).await;
    declaring.auth.record_declared_apps().await.unwrap();
    assert_eq!(status(&declaring).await, 200);

    let without = app.another_node().await;
    assert_eq!(status(&without).await, 403, "the added one does not come back");
    without.auth.add_app(console, "blog", &blog(&["*"]), false).await.unwrap();
    assert_eq!(status(&without).await, 401, "a new app of that id starts without tokens");
}

#[tokio::test]
async fn the_client_commands_keep_what_they_do_not_know() {
    let (app, console) = (setup().await, &console());
    let redirect_uris = vec![format!("{BLOG}cb")];
    for roles in [&[][..], &["a", "b"]] {
        let details = AppDetails { redirect_uris: redirect_uris.clone(), ..blog(roles) };
        let (id, _) = app.auth.add_app(console, "", &details, false).await.unwrap();
        let client = app.auth.find_client(console, &id).await.unwrap().details;
        app.auth
            .update_client(console, &id, &ClientDetails { trusted: true, ..client })
            .await
            .unwrap();
        let after = app.auth.find_app(console, &id).await.unwrap().details;
        assert_eq!((after.roles, &*after.url, after.trusted), (details.roles, BLOG, true));
    }
    assert_eq!(app.auth.list_clients(console).await.unwrap().len(), 2);
}

#[tokio::test]
async fn the_dashboard_has_a_tile_for_each_app_that_admits_the_user() {
    let app = setup().await;
    let details = AppDetails {
        name: "<b>Blog".into(),
        icon: "https://cdn.example.net/i.png".into(),
        ..blog(&["editor"])
    };
    app.auth.add_app(&console(), "blog", &details, false).await.unwrap();
    let browser = app.logged_in().await;
    let page = browser.get("/dashboard").await.shows(WIKI).shows("notes.example.net");
    assert!(!page.text.contains(BLOG));
    set_roles(&app, "editor").await;
    let page = browser.get("/dashboard").await.shows("&lt;b&gt;Blog").shows(&details.icon);
    assert!(!page.text.contains(WIKI));
    assert!(
        page.header("content-security-policy").contains("img-src https://cdn.example.net 'self'")
    );
}

#[tokio::test]
async fn the_admin_form_keeps_what_was_typed_when_it_is_refused() {
    let app = setup().await;
    let admin = app.logged_in().await;
    let form = |rules| {
        [
            ("_action", "add"),
            ("id", "blog"),
            ("name", "Blog"),
            ("url", BLOG),
            ("roles", "a, b"),
            ("rules", rules),
        ]
    };
    assert_eq!(admin.submit("/admin/apps", &form("")).await.status, 403);
    set_roles(&app, "admin").await;
    admin
        .submit("/admin/apps", &form("/x role=a"))
        .await
        .shows("is not understood")
        .shows("/x role=a");
    admin
        .submit("/admin/apps", &form("/x roles=a,b\r\n\r\n/y second_factor"))
        .await
        .leads_to("/admin/apps/blog");
    admin
        .get("/admin/apps/blog")
        .await
        .shows("/x roles=a,b\n/y second_factor=true")
        .shows("/api/authz/envoy/blog");
    admin.get("/admin/apps/blog?upstream=a;b:1").await.shows("is not a host and a port");
}

#[tokio::test]
async fn what_an_app_left_behind_when_it_left_the_settings_can_be_deleted() {
    let app = setup().await;
    let request = json!({ "app": "wiki", "name": "Feed" });
    let made = app.logged_in().await.post("/api/users/create-app-token", request).await.ok().json;
    let program = app.client().with("latchkey-token", made["token"].as_str().unwrap());
    let mut settings = app.auth.settings.clone();
    settings.apps.clear();
    let without = app.restarted_with(settings).await;
    assert_eq!(ask_wiki(&program, "/").await.status, 200);

    without.auth.delete_app(&console(), "wiki").await.unwrap();
    assert_eq!(ask_wiki(&program, "/").await.status, 401);
    assert!(without.auth.delete_app(&console(), "wiki").await.is_err());
}
