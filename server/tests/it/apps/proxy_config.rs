use latchkey_auth::apps::forward_auth::proxy_config::{Proxy, ProxyOptions};

use super::*;

fn options(upstream: &str) -> ProxyOptions {
    ProxyOptions { upstream: upstream.into(), ..ProxyOptions::default() }
}

#[tokio::test]
async fn the_files_in_deploy_are_what_proxy_config_prints() {
    let read = |name: &str| std::fs::read_to_string(format!("../deploy/{name}")).unwrap();
    let app =
        App::new(&(read("latchkey.toml") + "apps.wiki.url = 'https://wiki.example.org'")).await;
    for (proxy, file) in
        Proxy::ALL.into_iter().zip(["nginx.conf", "Caddyfile", "traefik.yml", "envoy.yaml"])
    {
        let printed =
            app.auth.proxy_config(&console(), "wiki", proxy, &options("127.0.0.1:8080")).await;
        assert_eq!(printed.unwrap(), read(file), "run scripts/deploy-examples");
    }
}

#[tokio::test]
async fn what_cannot_work_or_would_need_quoting_is_refused() {
    let app = setup().await;
    let certificate = Some(("/a b.pem".into(), "/key.pem".into()));
    for (id, options, cause) in [
        ("wiki", options("127.0.0.1"), "not a host and a port"),
        ("wiki", options("http://127.0.0.1:8080"), "not a host and a port"),
        ("wiki", options("a;b:80"), "not a host and a port"),
        ("wiki", ProxyOptions { certificate, ..options("[::1]:80") }, "quoting"),
        ("notes", options("localhost:8443"), "would itself listen"),
        ("other", options("localhost:80"), "no app"),
    ] {
        let refused =
            app.auth.proxy_config(&console(), id, Proxy::Nginx, &options).await.unwrap_err();
        assert!(refused.to_string().contains(cause), "{refused}");
    }
}
