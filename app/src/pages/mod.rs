mod apps;
mod dashboard;
mod enrol;
mod link;
mod login;
mod plain;
mod profile;
mod recovery;
mod second_factor;
mod sent;
mod signup;

use leptos::prelude::*;

use crate::{Page, Screen};

pub fn draw(screen: Screen) -> AnyView {
    match (screen.page, screen.viewer) {
        (Page::Home, viewer) => view! { <plain::Home logged_in=viewer.is_some() /> }.into_any(),
        (Page::Login { method, email, next }, _) => {
            view! { <login::Login method email next /> }.into_any()
        }
        (Page::Sent(sent), _) => view! { <sent::CheckYourEmail sent /> }.into_any(),
        (Page::Link(link), _) => view! { <link::MailedLink link /> }.into_any(),
        (Page::SecondFactor { asks, held, next }, _) => {
            view! { <second_factor::SecondFactor asks held next /> }.into_any()
        }
        (Page::Enrol, _) => enrol::Choose().into_any(),
        (Page::Authenticator { setup, at_login }, _) => {
            view! { <enrol::Authenticator setup at_login /> }.into_any()
        }
        (Page::RecoveryCodes { codes, next }, _) => {
            view! { <enrol::RecoveryCodes codes next /> }.into_any()
        }
        (Page::RenamePasskey { id, name }, _) => {
            view! { <enrol::RenamePasskey id name /> }.into_any()
        }
        (Page::Consent { app, abilities, request }, Some(user)) => {
            view! { <apps::Consent app abilities request email=user.email /> }.into_any()
        }
        (Page::Logout { request }, Some(user)) => {
            view! { <apps::Logout request email=user.email /> }.into_any()
        }
        (Page::Onward(url), _) => view! { <apps::Onward url /> }.into_any(),
        (Page::Signup { next }, _) => view! { <signup::Signup next /> }.into_any(),
        (Page::ResendVerification, _) => signup::ResendVerification().into_any(),
        (Page::Forgot { next }, _) => view! { <recovery::Forgot next /> }.into_any(),
        (Page::Reset { first, token, email, next, captcha }, _) => {
            view! { <recovery::Reset first token email next captcha /> }.into_any()
        }
        (Page::Dashboard, Some(user)) => view! { <dashboard::Dashboard user /> }.into_any(),
        (Page::Profile(profile), Some(user)) => match screen.must_change {
            Some(reason) => {
                view! { <profile::ForcedChange user profile=*profile reason /> }.into_any()
            }
            None => view! { <profile::Account user profile=*profile /> }.into_any(),
        },
        (Page::Review(profile), _) => view! { <profile::Review profile=*profile /> }.into_any(),
        (Page::Support, _) => plain::Support().into_any(),
        (Page::Problem { message, retry }, _) => {
            view! { <plain::Problem message retry /> }.into_any()
        }
        (Page::NotFound, _)
        | (Page::Dashboard | Page::Profile(_) | Page::Consent { .. } | Page::Logout { .. }, None) => {
            plain::NotFound().into_any()
        }
    }
}
