//! The stored forms of a password: our own Argon2id, and those that can be imported.

use std::ops::RangeInclusive;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use super::argon::{Config, Workspace};
use crate::settings::{MAX_MEMORY_KIB, MAX_PASSES_KIB};

/// Limits on the cost of an imported hash: anyone who knows the address can make us pay it.
const MAX_BCRYPT_COST: u32 = 14;
const MAX_PBKDF2_ROUNDS: u32 = 5_000_000;
/// The lengths that the PHC format allows. A shorter digest would match other passwords too.
const ARGON2_DIGEST_BYTES: RangeInclusive<usize> = 10..=64;

pub struct Stored {
    scheme: Scheme,
    salt: Vec<u8>,
    digest: Vec<u8>,
}

enum Scheme {
    Argon2(Config),
    /// Django's `bcrypt_sha256` hashes the password first.
    Bcrypt {
        text: String,
        prehashed: bool,
    },
    Pbkdf2Sha256(u32),
    Pbkdf2Sha1(u32),
    Scrypt(scrypt::Params),
}

const DAMAGED: &str = "the hash is damaged or cut short";

impl Stored {
    /// The error says what is wrong without repeating the text, which may be a password.
    pub fn parse(text: &str) -> Result<Self, String> {
        let parts: Vec<&str> = text.split('$').collect();
        let after_prefix = || text.split_once('$').map_or("", |(_, rest)| rest);
        match parts[..] {
            ["", "argon2id" | "argon2i" | "argon2d", ..] => Self::argon2(text),
            ["argon2", ..] => Self::argon2(&text["argon2".len()..]),
            ["", "2a" | "2b" | "2y", ..] => Self::bcrypt(text, false),
            ["bcrypt", "", "2a" | "2b" | "2y", ..] => Self::bcrypt(after_prefix(), false),
            ["bcrypt_sha256", "", "2a" | "2b" | "2y", ..] => Self::bcrypt(after_prefix(), true),
            ["pbkdf2_sha256", rounds, salt, digest] => Self::django(Scheme::Pbkdf2Sha256(pbkdf2_rounds(rounds)?), salt, digest, 32),
            ["pbkdf2_sha1", rounds, salt, digest] => Self::django(Scheme::Pbkdf2Sha1(pbkdf2_rounds(rounds)?), salt, digest, 20),
            ["scrypt", n, salt, r, p, digest] => Self::django(Scheme::Scrypt(scrypt_params(n, r, p)?), salt, digest, 64),
            ["pbkdf2_sha256" | "pbkdf2_sha1" | "scrypt", ..] => Err(DAMAGED.into()),
            _ => Err("unknown format; expected bcrypt ($2a$, $2b$, $2y$), Argon2, or Django's PBKDF2, bcrypt, scrypt or Argon2".into()),
        }
    }

    fn argon2(text: &str) -> Result<Self, String> {
        let (config, salt, digest) = Config::parse(text).ok_or(DAMAGED)?;
        if !ARGON2_DIGEST_BYTES.contains(&digest.len()) {
            return Err(DAMAGED.into());
        }
        within_limits("Argon2", config.params.m_cost().into(), config.params.t_cost().into())?;
        Ok(Self { scheme: Scheme::Argon2(config), salt, digest })
    }

    fn bcrypt(text: &str, prehashed: bool) -> Result<Self, String> {
        let cost = text.parse::<bcrypt::HashParts>().map_err(|_| DAMAGED)?.get_cost();
        if !(4..=MAX_BCRYPT_COST).contains(&cost) {
            return Err(format!(
                "bcrypt cost {cost} is outside the limit of 4 to {MAX_BCRYPT_COST}"
            ));
        }
        Ok(Self {
            scheme: Scheme::Bcrypt { text: text.into(), prehashed },
            salt: Vec::new(),
            digest: Vec::new(),
        })
    }

    fn django(scheme: Scheme, salt: &str, digest: &str, length: usize) -> Result<Self, String> {
        let digest = BASE64_STANDARD
            .decode(digest)
            .ok()
            .filter(|digest| digest.len() == length)
            .ok_or(DAMAGED)?;
        Ok(Self { scheme, salt: salt.into(), digest })
    }

    /// A hash with a random salt and digest. It matches nothing, at the cost of a real one.
    pub(super) fn decoy(current: &Config) -> Self {
        Self {
            scheme: Scheme::Argon2(current.clone()),
            salt: rand::random::<[u8; 16]>().into(),
            digest: rand::random::<[u8; 32]>().into(),
        }
    }

    pub(super) fn is_current(&self, current: &Config) -> bool {
        matches!(&self.scheme, Scheme::Argon2(config) if config == current)
            && self.digest.len() == 32
    }

    /// Whether it may take longer to verify than a hash made today.
    pub(super) fn may_cost_more(&self, current: &Config) -> bool {
        !matches!(&self.scheme, Scheme::Argon2(config) if config.cost() <= current.cost())
    }

    /// Checks the bytes as the hash's maker would have.
    pub(super) fn matches(&self, password: &[u8], workspace: &mut Workspace) -> bool {
        match &self.scheme {
            Scheme::Bcrypt { text, prehashed: false } => {
                bcrypt::verify(password, text).unwrap_or(false)
            }
            Scheme::Bcrypt { text, prehashed: true } => {
                let hex: String =
                    Sha256::digest(password).iter().map(|byte| format!("{byte:02x}")).collect();
                bcrypt::verify(hex, text).unwrap_or(false)
            }
            _ => self
                .derive(password, workspace)
                .is_some_and(|derived| derived.ct_eq(&self.digest).into()),
        }
    }

    fn derive(&self, password: &[u8], workspace: &mut Workspace) -> Option<Vec<u8>> {
        let (salt, mut out) = (&self.salt[..], vec![0; self.digest.len()]);
        match &self.scheme {
            Scheme::Argon2(config) if *config == workspace.config => {
                workspace.hash_into(password, salt, &mut out)?
            }
            // In memory of its own, or the workspace would stay as large as the largest import.
            Scheme::Argon2(config) => Workspace::new(config).hash_into(password, salt, &mut out)?,
            Scheme::Pbkdf2Sha256(rounds) => {
                pbkdf2::pbkdf2_hmac::<Sha256>(password, salt, *rounds, &mut out)
            }
            Scheme::Pbkdf2Sha1(rounds) => {
                pbkdf2::pbkdf2_hmac::<sha1::Sha1>(password, salt, *rounds, &mut out)
            }
            Scheme::Scrypt(params) => scrypt::scrypt(password, salt, params, &mut out).ok()?,
            Scheme::Bcrypt { .. } => return None,
        }
        Some(out)
    }
}

fn within_limits(name: &str, memory_kib: u64, passes: u64) -> Result<(), String> {
    if memory_kib > MAX_MEMORY_KIB {
        Err(format!("{name} with {} MiB is past the limit of 256 MiB", memory_kib.div_ceil(1024)))
    } else if memory_kib.saturating_mul(passes) > MAX_PASSES_KIB {
        Err(format!(
            "{name} with {passes} passes over {memory_kib} KiB is past the limit of 1 GiB in all"
        ))
    } else {
        Ok(())
    }
}

fn pbkdf2_rounds(text: &str) -> Result<u32, String> {
    match text.parse::<u64>() {
        Ok(rounds) if rounds > MAX_PBKDF2_ROUNDS.into() => {
            Err(format!("PBKDF2 with {rounds} rounds is past the limit of {MAX_PBKDF2_ROUNDS}"))
        }
        Ok(rounds @ 1..) => Ok(rounds as u32),
        _ => Err(DAMAGED.into()),
    }
}

fn scrypt_params(n: &str, r: &str, p: &str) -> Result<scrypt::Params, String> {
    let [Ok(n @ 2..), Ok(r), Ok(p @ ..=64)] = [n, r, p].map(str::parse::<u32>) else {
        return Err(DAMAGED.into());
    };
    within_limits("scrypt", (u64::from(n) * u64::from(r)).div_ceil(8), p.into())?;
    let params = scrypt::Params::new(n.ilog2() as u8, r, p).ok().filter(|_| n.is_power_of_two());
    params.ok_or_else(|| DAMAGED.into())
}
