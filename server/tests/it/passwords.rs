//! What the defaults ask of a password, and what they do not.

use argon2::{Algorithm, Argon2, Params, PasswordHasher, PasswordVerifier, Version};
use latchkey_auth::security::password::{Hasher, Match};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::support::*;

#[tokio::test]
async fn any_characters_do_from_eight_to_128_but_not_a_common_password() {
    let client = App::new("").await.client();
    for (password, accepted) in [
        ("qzvkwjx".into(), false),
        ("qzvkwjxh".into(), true),
        ("ü".repeat(128), true),
        ("ü".repeat(129), false),
        ("password1".into(), false),
        ("ILoveYou".into(), false),
    ] {
        let answer = client.register("new@example.com", &password).await;
        assert_eq!(
            answer.json["code"],
            if accepted { Value::Null } else { json!("weak_password") },
            "{password}"
        );
    }
}

#[tokio::test]
async fn a_password_does_not_expire_unless_a_setting_says_so() {
    let app = App::with_user("").await;
    app.pass(3650 * DAY);
    assert_eq!(app.login(EMAIL, PASSWORD).await.ok().json["needResetAuthp"], false);
}

#[tokio::test]
async fn a_new_installation_has_no_account() {
    assert_eq!(App::new("").await.count("users").await, 0);
}

/// Made by the reference implementation, through argon2-cffi.
#[tokio::test]
async fn argon2_hashes_with_a_long_salt_no_version_or_further_parameters_verify() {
    let ours = Hasher::start(&Default::default()).unwrap();
    let salt = "c3Nz".repeat(21);
    for hash in [
        &format!(
            "$argon2id$v=19$m=64,t=1,p=1${salt}cw$nGbPVsmWoCeGJWrd3YOG/a5rynSxT1UzUac48XspKN4"
        ),
        "$argon2i$m=64,t=2,p=2$c2FsdHNhbHQ$hOOQxWAaYCitvRTKpA/PZA",
        "$argon2d$v=19$m=64,p=1,t=1,keyid=a-long-key-name,data=dGVuYW50$c2FsdHNhbHQ$xbgMokh+Z8UQepgZTAuu5zi/JyOEJoWjcjlKCzEQ69Q",
    ] {
        assert_eq!(ours.verify(PASSWORD, Some(hash)).await.unwrap(), Match::Outdated, "{hash}");
        assert_eq!(ours.verify(WRONG, Some(hash)).await.unwrap(), Match::No, "{hash}");
    }
}

#[tokio::test]
async fn our_phc_strings_agree_with_the_librarys_both_ways() {
    let (ours, mut random) =
        (Hasher::start(&Default::default()).unwrap(), StdRng::seed_from_u64(9106));
    let hash = ours.hash(PASSWORD).await.unwrap();
    Argon2::default().verify_password(PASSWORD.as_bytes(), hash.as_str()).unwrap();
    for _ in 0..200 {
        let lanes = random.random_range(1..=4);
        let memory = random.random_range(8 * lanes..=700);
        let (passes, length) = (random.random_range(1..=3), random.random_range(10..=64));
        let theirs = Argon2::new(
            *[Algorithm::Argon2id, Algorithm::Argon2i, Algorithm::Argon2d]
                .choose(&mut random)
                .unwrap(),
            *[Version::V0x10, Version::V0x13].choose(&mut random).unwrap(),
            Params::new(memory, passes, lanes, Some(length)).unwrap(),
        );
        let password: String =
            (0..random.random_range(0..200)).map(|_| random.random::<char>()).collect();
        let salt = &random.random::<[u8; 32]>()[..random.random_range(8..=32)];
        let hash = theirs.hash_password_with_salt(password.as_bytes(), salt).unwrap().to_string();
        assert_eq!(ours.verify(&password, Some(&hash)).await.unwrap(), Match::Outdated, "{hash}");
        assert_eq!(ours.verify(&(password + "x"), Some(&hash)).await.unwrap(), Match::No, "{hash}");
    }
}

#[tokio::test]
async fn password_managers_are_shown_where_to_change_a_password() {
    let path = "/.well-known/change-password";
    let client = App::new("").await.client();
    client.get(path).await.leads_to("/profile");
    let probe = "/.well-known/resource-that-should-not-exist-whose-status-code-should-not-be-200";
    assert_eq!(client.get(probe).await.status, 404);
    assert_eq!(
        App::new("login.methods = ['magic_link']").await.client().get(path).await.status,
        404
    );
}
