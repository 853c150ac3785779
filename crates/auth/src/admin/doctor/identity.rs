//! Telling this installation from whatever else answers at an address. Question and answer are
//! both signed with its key, and travel as headers of `/healthz`.

use std::net::IpAddr;

use crate::Auth;
use crate::admin::probe::Answer;
use crate::model::Secret;
use crate::security::keys::Keys;

pub const PROBE_HEADER: &str = "latchkey-probe";

/// How the server saw the question come in.
pub struct Sighting {
    /// The other end of the connection.
    pub peer: IpAddr,
    /// Whether it had an `X-Forwarded-For`.
    pub forwarded: bool,
    /// Whether `peer` is among the server's `trusted_proxies`.
    pub trusted: bool,
}

pub(super) struct Question {
    nonce: String,
    pub header: String,
}

impl Question {
    pub fn new(keys: &Keys) -> Self {
        let nonce = Secret::random().expose().to_owned();
        Self { header: format!("{PROBE_HEADER}: {nonce} {}", keys.sign(&["probe", &nonce])), nonce }
    }

    /// `None` unless the answer is this installation's.
    pub fn read(&self, keys: &Keys, answer: &Answer) -> Option<Sighting> {
        let (seen, signature) = answer.header(PROBE_HEADER).rsplit_once(' ')?;
        let [peer, forwarded, trusted] = seen.split(' ').collect::<Vec<_>>()[..] else {
            return None;
        };
        keys.verify(&["probe answer", &self.nonce, seen], signature).then_some(Sighting {
            peer: peer.parse().ok()?,
            forwarded: forwarded.parse().ok()?,
            trusted: trusted.parse().ok()?,
        })
    }
}

impl Auth {
    /// The value of [`PROBE_HEADER`] for an answer, if that of the request is signed with our key.
    pub fn answer_probe(&self, question: &str, sighting: &Sighting) -> Option<String> {
        let (nonce, signature) = question.split_once(' ')?;
        let seen = format!("{} {} {}", sighting.peer, sighting.forwarded, sighting.trusted);
        (self.keys.verify(&["probe", nonce], signature))
            .then(|| format!("{seen} {}", self.keys.sign(&["probe answer", nonce, &seen])))
    }
}
