//! The app's pages as HTML, and its forms as plain POSTs.

use axum::Extension;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::header::REFRESH;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, Uri};
use axum::response::Response;
use latchkey_app::server::{Visit, parse_form, render};
use latchkey_app::{Loaded, Page};
use latchkey_auth::Caller;
use latchkey_contract::{Code, Fields, Refusal};

use super::{Service, Shared, origin, respond};

pub async fn serve(
    State(service): Shared,
    Extension(visit): Extension<Visit>,
    method: Method,
    uri: Uri,
    headers: HeaderMap,
    body: Bytes,
) -> Response {
    let url = uri.path_and_query().map_or("/", |url| url.as_str());
    let loaded = match method {
        Method::GET | Method::HEAD => visit.load(url, false).await,
        Method::POST => visit.post(url, parse_form(&body)).await,
        _ => Loaded::Screen(Box::new(visit.problem(Code::MethodNotAllowed.into(), url))),
    };
    let follows_form = matches!(uri.path(), "/authorize" | "/logout")
        || (method == Method::POST && origin::is_navigation(&headers));
    match loaded {
        Loaded::Redirect(to) if follows_form && !to.starts_with('/') => {
            onward(&service, &visit, to)
        }
        loaded => answer(&service, &visit, loaded, Some(&headers)),
    }
}

/// A browser holds every redirect after a form to the policy's `form-action`, the app's own
/// redirects too. A refresh is a navigation of its own.
fn onward(service: &Service, visit: &Visit, to: String) -> Response {
    let refresh = HeaderValue::try_from(format!("0; url={}", respond::encode_location(&to)));
    let mut response =
        answer(service, visit, Loaded::Screen(Box::new(visit.screen(Page::Onward(to)))), None);
    response.headers_mut().extend(refresh.ok().map(|refresh| (REFRESH, refresh)));
    response
}

pub fn answer(
    service: &Service,
    visit: &Visit,
    loaded: Loaded,
    headers: Option<&HeaderMap>,
) -> Response {
    match loaded {
        Loaded::Redirect(to) => respond::redirect(StatusCode::SEE_OTHER, &to),
        Loaded::Screen(screen) => {
            let impersonal = screen.viewer.is_none()
                && !matches!(screen.page, Page::Authenticator { .. } | Page::RecoveryCodes { .. });
            respond::html(
                render(visit.boot(*screen), &service.head),
                headers.filter(|_| impersonal),
            )
        }
    }
}

/// A page for a request that was refused before anyone looked at who sent it.
pub fn refusal(service: &Service, refusal: &Refusal) -> Response {
    let visit = Visit::new(
        service.auth.clone(),
        service.build.clone(),
        Caller::default(),
        None,
        Fields::default(),
    );
    let screen = visit.screen(Page::Problem { message: refusal.message.clone(), retry: None });
    let mut response = answer(service, &visit, Loaded::Screen(Box::new(screen)), None);
    respond::set_status(&mut response, refusal.code.status(), refusal.retry_after);
    response
}
