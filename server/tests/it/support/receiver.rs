use std::sync::atomic::{AtomicU16, Ordering};
use std::sync::{Arc, Mutex};

use axum::http::{HeaderMap, StatusCode};
use serde_json::Value;

use super::App;

pub const WEBHOOK_SECRET: &str = "whsec_c2l4dGVlbiBvciBtb3JlIGJ5dGVz";

pub struct Message {
    pub id: String,
    pub text: String,
    pub json: Value,
}

/// A webhook's endpoint, on loopback. Signatures are checked in `end2end`, by a library.
pub struct Receiver {
    url: String,
    status: Arc<AtomicU16>,
    messages: Arc<Mutex<Vec<Message>>>,
}

impl Receiver {
    pub async fn start() -> Self {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}/hook", listener.local_addr().unwrap());
        let receiver = Self { url, status: Arc::new(204.into()), messages: Arc::default() };
        let (status, messages) = (receiver.status.clone(), receiver.messages.clone());
        let receive = move |headers: HeaderMap, text: String| async move {
            let id = headers["webhook-id"].to_str().unwrap().into();
            let json = serde_json::from_str(&text).unwrap_or_default();
            messages.lock().unwrap().push(Message { id, text, json });
            (StatusCode::from_u16(status.load(Ordering::SeqCst)).unwrap(), [("location", "/moved")])
        };
        tokio::spawn(axum::serve(listener, axum::Router::new().fallback(receive)).into_future());
        receiver
    }

    /// Its table in the settings. `events` is TOML.
    pub fn settings(&self, name: &str, events: &str) -> String {
        format!(
            "[webhooks.{name}]\nurl = '{}'\nsecret = '{WEBHOOK_SECRET}'\nevents = {events}\n",
            self.url
        )
    }

    pub fn answer_with(&self, status: u16) {
        self.status.store(status, Ordering::SeqCst);
    }

    /// What arrives when all that is due is sent, by type.
    pub async fn delivered(&self, app: &App) -> Vec<Message> {
        while app.auth.deliver_next_webhooks().await.unwrap() {}
        let mut messages = std::mem::take(&mut *self.messages.lock().unwrap());
        messages.sort_by_key(|message| message.json["type"].to_string());
        messages
    }

    pub async fn types(&self, app: &App) -> Vec<String> {
        let messages = self.delivered(app).await;
        messages.iter().map(|message| message.json["type"].as_str().unwrap().into()).collect()
    }
}
