use std::collections::BTreeMap;
use std::net::IpAddr;
use std::sync::{Arc, Mutex};

use axum::body::Body;
use axum::http::{HeaderMap, Request};
use http_body_util::BodyExt;
use latchkey::http::Peer;
use latchkey_contract::proof_of_work;
use serde_json::{Value, json};
use tower::ServiceExt;

/// A browser or a program: it keeps its cookies.
#[derive(Clone)]
pub struct Client {
    router: axum::Router,
    pub cookies: Arc<Mutex<BTreeMap<String, String>>>,
    headers: Vec<(String, String)>,
    /// Other sites' cookies, sent before and after the jar's.
    neighbours: Vec<u8>,
    ip: IpAddr,
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub bytes: Vec<u8>,
    pub text: String,
    pub json: Value,
}

impl Client {
    pub fn new(router: axum::Router) -> Self {
        Self {
            router,
            cookies: Arc::default(),
            headers: vec![],
            neighbours: vec![],
            ip: "192.0.2.1".parse().unwrap(),
        }
    }

    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.push((name.into(), value.into()));
        client
    }

    pub fn among(&self, neighbours: impl AsRef<[u8]>) -> Self {
        Self { neighbours: neighbours.as_ref().into(), ..self.clone() }
    }

    pub fn bearing(&self, login: &Answer) -> Self {
        self.with("authorization", &format!("Bearer {}", login.json["token"].as_str().unwrap()))
    }

    pub fn at(&self, ip: &str) -> Self {
        Self { ip: ip.parse().unwrap(), ..self.clone() }
    }

    /// The same cookies, but in a jar of their own, at `app`.
    pub fn copied_to(&self, app: &super::App) -> Self {
        Self { cookies: Arc::new(Mutex::new(self.cookies.lock().unwrap().clone())), ..app.client() }
    }

    pub fn cookie(&self, name: &str) -> Option<String> {
        self.cookies.lock().unwrap().get(name).cloned()
    }

    pub async fn send(
        &self,
        method: &str,
        path: &str,
        kind: &str,
        body: impl Into<Body>,
    ) -> Answer {
        let cookies: Vec<_> = self
            .cookies
            .lock()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("{name}={value}"))
            .collect();
        let mut request = Request::builder()
            .method(method)
            .uri(path)
            .extension(Peer(self.ip))
            .header("content-type", kind);
        let line = [&self.neighbours[..], cookies.join("; ").as_bytes(), &self.neighbours]
            .join(&b"; "[..]);
        request = request.header("cookie", line);
        for (name, value) in &self.headers {
            request = request.header(name, value);
        }
        let (parts, body) = self
            .router
            .clone()
            .oneshot(request.body(body.into()).unwrap())
            .await
            .unwrap()
            .into_parts();
        for line in parts.headers.get_all("set-cookie") {
            let (name, value) =
                line.to_str().unwrap().split(';').next().unwrap().split_once('=').unwrap();
            let mut jar = self.cookies.lock().unwrap();
            _ = if value.is_empty() {
                jar.remove(name)
            } else {
                jar.insert(name.into(), value.into())
            };
        }
        let bytes = body.collect().await.unwrap().to_bytes().to_vec();
        let (text, json) = (
            String::from_utf8_lossy(&bytes).into(),
            serde_json::from_slice(&bytes).unwrap_or_default(),
        );
        Answer { status: parts.status.as_u16(), headers: parts.headers, bytes, text, json }
    }

    pub async fn get(&self, path: &str) -> Answer {
        self.send("GET", path, "", ()).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Answer {
        self.send("POST", path, "application/json", body.to_string()).await
    }

    pub async fn patch(&self, path: &str, body: Value) -> Answer {
        self.send("PATCH", path, "application/json", body.to_string()).await
    }

    pub async fn delete(&self, path: &str) -> Answer {
        self.send("DELETE", path, "", ()).await
    }

    /// A form as a browser without script sends it.
    pub async fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Answer {
        let body = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
        self.send("POST", path, "application/x-www-form-urlencoded", body).await
    }

    /// A form as the wasm sends it.
    pub async fn call(&self, function: &str, form: Value) -> Answer {
        self.post(&format!("/api/ui/{function}"), json!({ "form": form })).await
    }

    pub async fn login(&self, who: &str, password: &str) -> Answer {
        self.post("/api/auth/login", json!({ "account": who, "password": password })).await
    }

    pub async fn session(&self) -> Answer {
        self.get("/api/auth/session").await
    }

    pub async fn is_logged_in(&self) -> bool {
        match self.session().await.status {
            200 => true,
            401 => false,
            other => panic!("the session check answered {other}"),
        }
    }

    pub async fn use_link(&self, token: &str) -> Answer {
        self.get(&format!("/api/auth/verify-magic-link?token={token}")).await
    }

    pub async fn register(&self, email: &str, password: &str) -> Answer {
        self.post("/api/auth/register", json!({ "email": email, "password": password })).await
    }

    pub async fn verify(&self, token: &str, password: &str) -> Answer {
        self.post("/api/auth/verify-email", json!({ "token": token, "password": password })).await
    }

    pub async fn change_password(&self, current: &str, new: &str) -> Answer {
        self.post(
            "/api/users/change-password",
            json!({ "currentPassword": current, "newPassword": new }),
        )
        .await
    }

    /// `body` with a solved proof of work in it.
    pub async fn solved(&self, mut body: Value) -> Value {
        let captcha = self.get("/api/captcha").await.ok().json;
        let (challenge, bits) =
            (captcha["challenge"].as_str().unwrap(), captcha["bits"].as_u64().unwrap() as u32);
        body["captchaId"] = captcha["id"].clone();
        body["captchaAnswer"] = (0..u64::MAX)
            .map(|n| n.to_string())
            .find(|answer| proof_of_work::solves(challenge, answer, bits))
            .into();
        body
    }

    pub async fn reset(&self, body: Value) -> Answer {
        self.post("/api/users/reset-password", self.solved(body).await).await
    }
}

impl Answer {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.status, 200, "{}", self.text);
        assert_ne!(self.json["success"], false, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn refused(self, status: u16, code: &str) -> Self {
        assert_eq!(
            (self.status, self.json["code"].as_str(), &self.json["success"]),
            (status, Some(code), &json!(false)),
            "{}",
            self.text
        );
        self
    }

    #[track_caller]
    pub fn about(self, field: &str) -> Self {
        let fields =
            self.json["fields"].as_object().map(|all| all.keys().cloned().collect::<Vec<_>>());
        assert_eq!(fields, Some(vec![field.into()]), "{}", self.text);
        self
    }

    #[track_caller]
    pub fn leads_to(self, location: &str) -> Self {
        assert_eq!((self.status / 100, self.header("location")), (3, location), "{}", self.text);
        self
    }

    /// In the page as a person reads it, not merely in its state.
    #[track_caller]
    pub fn shows(self, text: &str) -> Self {
        let page = self.text.split("<script type=\"application/json\"").next().unwrap();
        assert!(page.contains(text), "{text:?} is not in {page}");
        self
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| std::str::from_utf8(value.as_bytes()).unwrap())
    }

    pub fn set_cookie(&self, name: &str) -> &str {
        let mut lines =
            self.headers.get_all("set-cookie").iter().map(|line| line.to_str().unwrap());
        lines.find(|line| line.starts_with(&format!("{name}="))).unwrap_or("")
    }
}
