//! How a mail looks: one layout, as plain text and as HTML.

use std::time::{Duration, UNIX_EPOCH};

use latchkey_contract::{is_right_to_left, msg};
use lettre::Message;
use lettre::message::header::{ContentTransferEncoding, ContentType, HeaderName, HeaderValue};
use lettre::message::{Body, Mailbox, MultiPart, SinglePart};
use maud::{DOCTYPE, html};
use serde::{Deserialize, Serialize};

use super::Mailer;
use super::transport::address;
use crate::model::Language;
use crate::model::clock::Millis;
use crate::queue::Failure;

const BODY_STYLE: &str = "margin:0;padding:24px 12px;background:#f4f4f0;color:#1b1c20;\
                          font:16px/1.5 system-ui,Arial,sans-serif";
const CODE_STYLE: &str = "font:700 24px monospace;letter-spacing:2px;background:#f4f4f0;\
                          padding:16px;border-radius:8px;text-align:center";

/// What a mail says, as it is stored in the outbox.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Content {
    /// Its tag. `None` in mail that an earlier release queued.
    pub language: Option<String>,
    pub subject: String,
    pub body: String,
    /// Lines that follow the body.
    pub details: Vec<String>,
    /// Stands alone on a line.
    pub code: Option<String>,
    /// With this, the code is the button's alternative, and follows it.
    pub code_intro: Option<String>,
    /// The label and the address.
    pub button: Option<(String, String)>,
    pub footer: String,
}

impl Content {
    fn plain(&self) -> Body {
        let button = self.button.as_ref().map(|(label, url)| format!("{label}:\n{url}"));
        let actions = match &self.code_intro {
            Some(intro) => [button.as_ref(), Some(intro), self.code.as_ref()],
            None => [self.code.as_ref(), button.as_ref(), None],
        };
        let details = Some(self.details.join("\n")).filter(|lines| !lines.is_empty());
        let text = std::iter::once(&self.body)
            .chain(&details)
            .chain(actions.into_iter().flatten())
            .chain([&self.footer])
            .map(|part| format!("{part}\n"))
            .collect::<Vec<_>>()
            .join("\n");
        // lettre would fold any line past 76 characters, and so break the link for whoever reads
        // the file. The standard's own limit is 998.
        let fits = |line: &str| {
            line.len() < 998 && line.bytes().all(|b| b == b' ' || b.is_ascii_graphic())
        };
        if text.split('\n').all(fits) {
            Body::dangerous_pre_encoded(
                text.replace('\n', "\r\n").into(),
                ContentTransferEncoding::SevenBit,
            )
        } else {
            Body::new(text)
        }
    }
}

impl Mailer {
    /// `id` is the outbox row's, so that a mail sent twice is recognised as one.
    pub(super) fn compose(
        &self,
        id: &str,
        to: &str,
        at: Millis,
        content: &Content,
    ) -> Result<Message, Failure> {
        let from = self.transport.from.clone();
        let text = SinglePart::builder().header(ContentType::TEXT_PLAIN).body(content.plain());
        let html = SinglePart::html(self.html(content));
        Message::builder()
            .message_id(Some(format!("<{id}@{}>", from.email.domain())))
            .date(UNIX_EPOCH + Duration::from_millis(at.unsigned_abs()))
            .raw_header(HeaderValue::new(
                HeaderName::new_from_ascii_str("Auto-Submitted"),
                "auto-generated".into(),
            ))
            .raw_header(HeaderValue::new(
                HeaderName::new_from_ascii_str("Content-Language"),
                self.language(content).tag.clone(),
            ))
            .envelope(
                lettre::address::Envelope::new(Some(from.email.clone()), vec![address(to)?])
                    .map_err(Failure::permanent)?,
            )
            .from(from)
            .to(Mailbox::new(None, address(to)?))
            .subject(content.subject.replace(char::is_control, " "))
            .multipart(MultiPart::alternative().singlepart(text).singlepart(html))
            .map_err(Failure::permanent)
    }

    fn language(&self, content: &Content) -> &Language {
        self.languages.find_or_default(content.language.as_deref())
    }

    /// Styled inline, as many mail readers drop a stylesheet.
    fn html(&self, content: &Content) -> String {
        let site = &self.branding;
        let (accent, ink) = (site.accent, site.accent.ink());
        let card = format!(
            "max-width:480px;margin:0 auto;background:#ffffff;border-top:4px solid {accent};\
             border-radius:8px;padding:28px"
        );
        let button = format!(
            "display:inline-block;background:{accent};color:{ink};font-weight:700;text-align:center;\
             text-decoration:none;padding:14px 24px;border-radius:8px"
        );
        let language = self.language(content);
        // On the card too, as webmail drops the outer elements.
        let direction = is_right_to_left(&language.tag).then_some("rtl");
        let gap = if direction.is_some() { "left" } else { "right" };
        let code = html! {
            @if let Some(code) = &content.code { p dir="ltr" style=(CODE_STYLE) { (code) } }
        };
        let page = html! {
            (DOCTYPE)
            html lang=(language.tag) dir=[direction] {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width";
                    title { (content.subject) }
                }
                body style=(BODY_STYLE) {
                    div lang=(language.tag) dir=[direction] style=(card) {
                        p style="margin-top:0;font-size:20px;font-weight:700" {
                            @if let Some(url) = &self.logo {
                                img src=(url) alt="" height="32" style={ "vertical-align:middle;margin-" (gap) ":10px" };
                            }
                            bdi { (site.name) }
                        }
                        p { (content.body) }
                        @if !content.details.is_empty() {
                            p { @for line in &content.details { (line) br; } }
                        }
                        @if content.code_intro.is_none() { (code) }
                        @if let Some((label, url)) = &content.button {
                            p style="margin:28px 0" { a href=(url) style=(button) { (label) } }
                            p style="font-size:13px;color:#55565c" {
                                (language.text().get(msg::MAIL_LINK_FALLBACK))
                                br;
                                span dir="ltr" style="word-break:break-all" { (url) }
                            }
                        }
                        @if let Some(intro) = &content.code_intro { p { (intro) } (code) }
                        p style="margin-bottom:0;font-size:13px;color:#55565c" { (content.footer) }
                    }
                }
            }
        };
        page.into_string()
    }
}
