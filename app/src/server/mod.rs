//! The half of the app that runs on the server.

mod access;
mod awaited_code;
mod context;
mod document;
mod endpoint;
mod form_post;
mod plain;
mod post;
mod proxy_notice;
mod replies;
mod switcher;

pub use access::{PageRequest, Rejection};
pub use awaited_code::AwaitedCode;
pub use context::{RequestContext, ResponseChanges};
pub use document::{Head, render};
pub use endpoint::{Answer, Endpoint};
pub(crate) use endpoint::{Handler, Reason};
pub use form_post::render_form_post;
pub(crate) use plain::plain_card;
pub(crate) use plain::plain_page;
pub use post::parse_form;
pub(crate) use post::submit;
pub use proxy_notice::{ProxyNotice, render_no_access};
pub use switcher::{LANGUAGE_FIELD, LANGUAGE_PATH, render_switcher};

#[allow(deprecated)]
pub use crate::deprecated::server::{Effects, Visit};
pub use crate::pages::interstitial::Interstitial;
pub use crate::routing::with_query;
