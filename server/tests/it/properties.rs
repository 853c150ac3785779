//! Seeded property tests.

use latchkey_auth::model::identifier;
use latchkey_auth::security::lockout::{Failures, LockState};
use latchkey_auth::settings::{Colour, LockFor, Outcome, Rule};
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use url::Url;

use crate::support::*;

/// The lockout rules, told as plainly as can be: one list of failures, and one of the times at
/// which a rule fired.
#[derive(Default)]
struct Model {
    failures: Vec<i64>,
    /// The rule, when it fired, and how many failures there had been by then.
    fired: Vec<(usize, i64, usize)>,
}

impl Model {
    fn end(rule: &Rule, at: i64) -> i64 {
        if let LockFor::Time(length) = rule.lock_for { at + length } else { i64::MAX }
    }

    fn holding(&self, rules: &[Rule], outcome: Outcome, now: i64) -> bool {
        self.fired.iter().any(|&(rule, at, _)| {
            rules[rule].outcome == outcome && now < Self::end(&rules[rule], at)
        })
    }

    fn counted(&self, rules: &[Rule], index: usize, now: i64) -> u32 {
        let last = self.fired.iter().rfind(|fired| fired.0 == index);
        let (skip, free_from) =
            last.map_or((0, 0), |&(_, at, failures)| (failures, Self::end(&rules[index], at)));
        self.failures[skip..]
            .iter()
            .filter(|&&at| at >= free_from && now - at < rules[index].within.0)
            .count() as u32
    }

    fn fail(&mut self, rules: &[Rule], now: i64) {
        if !self.holding(rules, Outcome::Locked, now) {
            self.failures.push(now);
            for index in 0..rules.len() {
                if self.counted(rules, index, now) >= rules[index].failures {
                    self.fired.push((index, now, self.failures.len()));
                }
            }
        }
    }
}

#[test]
fn lockout_agrees_with_a_simple_model() {
    let mut random = StdRng::seed_from_u64(1);
    for _ in 0..1000 {
        let rules: Vec<Rule> = (0..random.random_range(1..4))
            .map(|_| {
                let timed = Rule::locking(
                    random.random_range(1..7),
                    random.random_range(1..40),
                    LockFor::Time(random.random_range(1..20)),
                );
                *[
                    timed,
                    Rule { outcome: Outcome::Wait, ..timed },
                    Rule { lock_for: LockFor::Admin, failures: timed.failures + 8, ..timed },
                ]
                .choose(&mut random)
                .unwrap()
            })
            .collect();
        let (mut state, mut model, mut now) = (Failures::default(), Model::default(), 0);
        for _ in 0..50 {
            now += random.random_range(0..8);
            if now >= state.forgotten_at(&rules) {
                state = Failures::default();
            }
            state.fail(&rules, now);
            model.fail(&rules, now);
            let expected = [Outcome::Locked, Outcome::Wait]
                .into_iter()
                .find(|outcome| model.holding(&rules, *outcome, now));
            assert_eq!(
                state.lock_state(now).map(LockState::is_lock),
                expected.map(|outcome| outcome == Outcome::Locked),
                "{rules:?} at {now}"
            );
            let remaining = (0..rules.len())
                .map(|index| rules[index].failures - model.counted(&rules, index, now))
                .min();
            assert_eq!(state.remaining(&rules, now), remaining, "{rules:?} at {now}");
        }
    }
}

#[test]
fn an_identifiers_key_is_stable_and_ignores_case_form_and_margins() {
    // Each row is one letter, in the ways that it can be typed.
    let letters: &[&[&str]] = &[
        &["a", "A", "\u{ff41}", "\u{ff21}"],
        &["\u{e9}", "e\u{301}", "\u{c9}", "E\u{301}"],
        &["k", "K", "\u{212a}"],
        &["\u{3c3}", "\u{3a3}"],
        &["\u{436}", "\u{416}"],
        &["fi", "\u{fb01}", "FI"],
        &["\u{1ec7}", "e\u{323}\u{302}", "E\u{302}\u{323}"],
        &["\u{d55c}", "\u{1112}\u{1161}\u{11ab}"],
        &["7", "\u{ff17}"],
    ];
    let mut random = StdRng::seed_from_u64(2);
    let mut seen = std::collections::HashMap::new();
    for _ in 0..3000 {
        let word: Vec<usize> =
            (0..random.random_range(2..6)).map(|_| random.random_range(..letters.len())).collect();
        let is_address = random.random_bool(0.5);
        let mut spell = || {
            let mut parts: Vec<&str> =
                word.iter().map(|&letter| *letters[letter].choose(&mut random).unwrap()).collect();
            if is_address {
                parts.insert(1, "@");
                parts.push([".example", ".EXAMPLE"].choose(&mut random).unwrap());
            }
            let margin = ["", " ", "\t\n", "\u{a0}"].choose(&mut random).unwrap();
            format!("{margin}{}{margin}", parts.concat())
        };
        let (typed, key) = (spell(), identifier::key(&spell()));
        assert_eq!(
            [
                identifier::key(&typed),
                identifier::key(&key),
                identifier::key(&identifier::normalise(&typed))
            ],
            [&*key; 3],
            "{typed:?}"
        );
        assert_eq!(*seen.entry(key).or_insert(word.clone()), word, "two identifiers share a key");
    }
}

#[tokio::test]
async fn next_never_leaves_the_allowed_hosts() {
    let app = App::new("login.return_hosts = ['app.example']").await;
    let pieces = [
        "/",
        "/",
        "//",
        "\\",
        "https://",
        "http:",
        "app.example",
        "evil.example",
        "localhost:3000",
        "@",
        ".",
        "..",
        ":",
        "?",
        "#",
        "\t",
        "\n",
        " ",
        "%2f",
        "%5c",
        "\u{3002}",
        "javascript:",
    ];
    let (mut random, base, mut accepted) =
        (StdRng::seed_from_u64(3), Url::parse("http://localhost:3000/login").unwrap(), 0);
    for _ in 0..30_000 {
        let start = ["/", "https://", "https://app.example", ""].choose(&mut random).unwrap();
        let next: String = std::iter::once(*start)
            .chain((0..random.random_range(0..6)).map(|_| *pieces.choose(&mut random).unwrap()))
            .collect();
        if let Some(safe) = app.auth.safe_next(&next) {
            accepted += 1;
            let reached = base.join(safe).unwrap();
            assert!(
                safe == next
                    && (reached.origin() == base.origin()
                        || reached.host_str() == Some("app.example")),
                "{next:?}"
            );
        }
    }
    assert!(accepted > 3000);
}

#[test]
fn text_on_any_accent_has_enough_contrast() {
    let luminance = |colour: Colour| {
        let linear = colour
            .0
            .map(|channel| f64::from(channel) / 255.0)
            .map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) });
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    };
    let mut random = StdRng::seed_from_u64(4);
    for accent in (0..20_000).map(|_| Colour(random.random())) {
        let ratio = luminance(accent) / luminance(accent.ink());
        assert!(ratio.max(1.0 / ratio) >= 4.5, "{accent}");
    }
}
