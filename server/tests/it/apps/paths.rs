//! Path matching, against the ways in which servers read a path.

use latchkey_auth::model::app::{AppDetails, Decision, Policy};
use latchkey_contract::User;
use percent_encoding::percent_decode_str;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

fn policy(roles: &[&str], public: &[&str], rules: &[&str]) -> Policy {
    let texts = |list: &[&str]| list.iter().map(|text| text.to_string()).collect();
    Policy::new(&AppDetails {
        roles: texts(roles),
        public_paths: texts(public),
        rules: rules.iter().map(|rule| rule.parse().unwrap()).collect(),
        ..AppDetails::default()
    })
}

fn user(roles: &[&str]) -> User {
    let roles = roles.iter().map(|role| role.to_string()).collect();
    User { id: "1".into(), name: String::new(), email: String::new(), username: None, roles }
}

#[test]
fn the_longest_match_of_whole_segments_decides() {
    let policy = policy(
        &["member"],
        &["/share", "/admin/help", "/caf\u{e9}"],
        &[
            "/admin roles=admin",
            "/admin/keys second_factor",
            "/share/drafts roles=member",
            "/docs/ roles=*",
        ],
    );
    use Decision::{Allow, Deny, NeedsSecondFactor};
    for (path, is_public, [nobody, member, admin]) in [
        ("/", false, [Deny, Allow, Deny]),
        ("/share", true, [Deny, Allow, Deny]),
        ("/share/a%20b.txt?x=/../", true, [Deny, Allow, Deny]),
        ("/caf%C3%A9/menu", true, [Deny, Allow, Deny]),
        ("/shares", false, [Deny, Allow, Deny]),
        ("/Share", false, [Deny, Allow, Deny]),
        ("/%73hare", false, [Deny, Allow, Deny]),
        ("/share/drafts/1", false, [Deny, Allow, Deny]),
        ("/share/DRAFTS", false, [Deny, Allow, Deny]),
        ("/administration", false, [Deny, Allow, Deny]),
        ("/wiki/Why%3F/100%25/C++", false, [Deny, Allow, Deny]),
        ("/admin/", false, [Deny, Deny, Allow]),
        ("/admin/help", true, [Deny, Deny, Allow]),
        ("/admin/keys/1", false, [Deny, Deny, NeedsSecondFactor]),
        ("/ADMIN", false, [Deny, Deny, Deny]),
        ("/docs", false, [Allow, Allow, Allow]),
        ("/docs/a;b", false, [Deny, Deny, Deny]),
    ] {
        let at = policy.at(path);
        let decisions =
            [&[][..], &["member"], &["admin"]].map(|roles| at.decide(&user(roles), false));
        assert_eq!((at.is_public(), decisions), (is_public, [nobody, member, admin]), "{path}");
    }
    assert_eq!(policy.at("/a//b").decide(&user(&["member", "admin"]), false), NeedsSecondFactor);
    assert_eq!(policy.at("/a//b").decide(&user(&["member", "admin"]), true), Allow);
}

#[test]
fn an_app_without_roles_admits_nobody_whatever_its_rules_say() {
    assert_eq!(
        policy(&[], &[], &["/a roles=*"]).at("/a").decide(&user(&["admin"]), true),
        Decision::Deny
    );
}

type Step = fn(&str) -> String;

fn each_segment(path: &str, change: fn(&str) -> &str) -> String {
    path.split('/').map(change).collect::<Vec<_>>().join("/")
}

fn remove_dot_segments(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => _ = kept.pop(),
            name => kept.push(name),
        }
    }
    format!("/{}", kept.join("/"))
}

/// Each is what some server or framework does. A reader is any few of them, in any order.
const STEPS: &[Step] = &[
    |path| percent_decode_str(path).decode_utf8_lossy().into(),
    |path| path.replace("%2e", ".").replace("%2E", "."),
    |path| {
        path.replace("%c0%ae", ".")
            .replace("%c0%af", "/")
            .replace("%u002e", ".")
            .replace("%u0061", "a")
    },
    |path| path.replace('\\', "/"),
    |path| path.replace("//", "/").replace("//", "/"),
    |path| {
        path.replace('\u{ff0f}', "/").replace('\u{ff0e}', ".").replace(['\u{ff41}', '\u{e1}'], "a")
    },
    |path| path.split(['?', '#', '\0']).next().unwrap().into(),
    |path| path.split(';').next().unwrap().into(),
    |path| path.to_lowercase(),
    |path| path.to_uppercase().to_lowercase(),
    |path| each_segment(path, |segment| segment.split(';').next().unwrap()),
    |path| each_segment(path, |segment| segment.split("::$").next().unwrap()),
    |path| each_segment(path, str::trim),
    |path| each_segment(path, |it| if it == ".." { it } else { it.trim_end_matches(['.', ' ']) }),
    |path| {
        url::Url::parse("http://host")
            .unwrap()
            .join(path)
            .map_or(path.into(), |url| url.path().into())
    },
    remove_dot_segments,
];

/// Mostly as it is, and otherwise in one of the spellings that some step undoes.
fn spell(random: &mut StdRng, text: &str) -> String {
    let mut spelt = String::new();
    for letter in text.chars() {
        let odd: &[&str] = match letter {
            '/' => {
                &["//", "\\", "%2f", "%5C", "%252F", "%c0%af", "%EF%BC%8F", "/./", "/;x/", "/%20/"]
            }
            '.' => &["%2e", "%2E", "%252e", "%c0%ae", "%u002e", "%EF%BC%8E"],
            'a' => &["A", "%61", "%41", "%2561", "%u0061", "%EF%BD%81", "%C3%A1"],
            'i' => &["I", "%69", "%C4%B1"],
            's' => &["S", "%73", "%C5%BF"],
            _ => &[],
        };
        match odd.choose(random).filter(|_| random.random_bool(0.12)) {
            Some(odd) => spelt.push_str(odd),
            None => spelt.push(letter),
        }
    }
    let endings =
        [".", "%20", "%09", "%00", ";", ";a=b", "%3B", "%3F", "%23", "#", "::$DATA", "%C2%A0"];
    spelt + endings.choose(random).filter(|_| random.random_bool(0.12)).unwrap_or(&"")
}

#[test]
fn no_spelling_makes_a_path_public_or_escapes_a_rule() {
    let entries = [
        ("/", Some("member")),
        ("/share", None),
        ("/share/admin", Some("editor")),
        ("/admin", Some("admin")),
        ("/admin/share", None),
        ("/admin/x", Some("member")),
        ("/admin/x/admin", Some("editor")),
    ];
    let public: Vec<_> =
        entries.iter().filter(|entry| entry.1.is_none()).map(|entry| entry.0).collect();
    let rules: Vec<_> = entries[1..]
        .iter()
        .filter_map(|(path, role)| Some(format!("{path} roles={}", (*role)?)))
        .collect();
    let policy = policy(&["member"], &public, &Vec::from_iter(rules.iter().map(String::as_str)));
    let role_for = |read: &str| {
        let covers =
            |path: &str| path == "/" || format!("{read}/").starts_with(&format!("{path}/"));
        entries.iter().filter(|entry| covers(entry.0)).max_by_key(|entry| entry.0.len()).unwrap().1
    };

    let (mut random, mut outcomes) = (StdRng::seed_from_u64(7), [0; 3]);
    for _ in 0..20_000 {
        let path: String = (0..random.random_range(1..5))
            .map(|_| {
                let segment =
                    ["/share", "/admin", "/admin", "/x", "/.."].choose(&mut random).unwrap();
                spell(&mut random, segment)
            })
            .collect();
        let at = policy.at(&path);
        let admitted = ["member", "editor", "admin"]
            .map(|role| (role, at.decide(&user(&[role]), true) == Decision::Allow));
        outcomes[0] += usize::from(at.is_public());
        outcomes[1] += usize::from(admitted.iter().any(|it| it.1));
        for _ in 0..10 {
            let steps = (0..random.random_range(0..5)).map(|_| STEPS.choose(&mut random).unwrap());
            let read = steps.fold(path.clone(), |path, step| step(&path));
            let Some(needed) = role_for(&read) else { continue };
            outcomes[2] += usize::from(Some(needed) != role_for(&path));
            assert!(!at.is_public(), "{path} is public, but may be read as {read}");
            for (role, is_admitted) in admitted {
                assert!(
                    !is_admitted || role == needed,
                    "{role} gets {path}, which may be read as {read}"
                );
            }
        }
    }
    assert!(
        outcomes.iter().all(|count| *count > 1000),
        "public, admitted and reread: {outcomes:?}"
    );
}
