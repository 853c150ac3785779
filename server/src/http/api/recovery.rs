//! A forgotten password, and the CAPTCHA that guards its reset.

use axum::Extension;
use axum::http::Uri;
use axum::http::header::CONTENT_TYPE;
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use latchkey_app::server::{RequestContext, parse_form};
use latchkey_auth::Result;
use latchkey_contract::{Captcha, msg, request};
use serde::Serialize;
use serde_json::json;
use utoipa::ToSchema;

use super::document::Access::Anyone;
use super::document::Operation;
use super::{Api, Empty, refuse};

const PNG: &str = "image/png";
const WAV: &str = "audio/wav";

pub fn declare(api: &mut Api) {
    api.post(
        "/api/users/forgot-password",
        Anyone,
        "Mail a recovery code and link",
        forgot_password,
    );
    api.post("/api/users/reset-password", Anyone, "Choose a new password", reset_password);
    api.get(
        "/api/captcha",
        Anyone,
        "Make a CAPTCHA",
        &[("kind", "`image` for a picture, whatever the setting")],
        captcha,
    );
    for (path, summary, kind) in [
        ("/api/captcha/{id}/image", "The digits as a picture", PNG),
        ("/api/captcha/{id}/audio", "The digits as speech", WAV),
    ] {
        let operation = Operation {
            method: "get",
            path,
            access: Anyone,
            summary,
            body: None,
            query: &[],
            answer: json!({ kind: {} }),
        };
        api.add(get(move |cx, uri| captcha_file(cx, uri, kind)), operation);
    }
}

#[derive(Serialize, ToSchema)]
struct Accepted {
    message: String,
}

async fn forgot_password(cx: RequestContext, request: request::ForgotPassword) -> Result<Accepted> {
    cx.auth.forgot_password(cx.caller()?, &request).await?;
    Ok(Accepted { message: cx.auth.text().get(msg::NOTICE_RECOVERY_SENT) })
}

async fn reset_password(cx: RequestContext, request: request::ResetPassword) -> Result<Empty> {
    let recovered = cx.auth.recover_account(cx.caller()?, &request).await?;
    cx.response().device = recovered.device_cookie;
    Ok(Empty {})
}

async fn captcha(cx: RequestContext, request: Parts) -> Result<Captcha> {
    let picture = parse_form(request.uri.query().unwrap_or_default().as_bytes()).find("kind")
        == Some("image");
    cx.auth.new_captcha(cx.caller()?, picture).await
}

async fn captcha_file(
    Extension(cx): Extension<RequestContext>,
    uri: Uri,
    kind: &'static str,
) -> Response {
    let id = uri.path().split('/').nth(3).unwrap_or_default();
    let file = async {
        match kind {
            PNG => cx.auth.captcha_image(cx.caller()?, id).await,
            _ => cx.auth.captcha_audio(cx.caller()?, id).await,
        }
    };
    match file.await {
        Ok(content) => ([(CONTENT_TYPE, kind)], content).into_response(),
        Err(error) => refuse(&cx, error),
    }
}
