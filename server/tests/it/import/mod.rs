mod columns;
mod export;
mod files;
mod fuzz;
mod hashes;
mod hosted_sources;
mod hostile_users;
mod lost_factor;
mod self_hosted_sources;
mod table;
mod upload;

use std::io::Cursor;

use latchkey_auth::admin::import::{Checked, Input, Options, Summary};

use crate::support::*;

/// Not in NFC, as another system would have hashed it.
const OLD_PASSWORD: &str = "cafe\u{301} au lait";
/// Of `OLD_PASSWORD`.
const BCRYPT: &str = "$2b$04$P0zzFCn4pE3h.A31sGwvO.468PLUFOOf3BTBW9BILVeoZUeJaufGq";
/// Base 32 of `ten bytes!`.
const TOTP: &str = "ORSW4IDCPF2GK4ZB";

/// In the text of a file, `BCRYPT` and `<TOTP>` stand for those constants.
fn filled(file: &str) -> Vec<u8> {
    file.replace("BCRYPT", BCRYPT).replace("<TOTP>", TOTP).into()
}

fn skipping() -> Options {
    Options { skip_bad_rows: true, ..Options::default() }
}

fn mapping(pairs: &[(&str, &str)]) -> Options {
    let map = pairs.iter().map(|(column, field)| (column.to_string(), field.to_string()));
    Options { map: map.collect(), ..Options::default() }
}

fn findings(summary: &Summary) -> Vec<String> {
    summary.obstacles.iter().chain(&summary.bad_rows).map(ToString::to_string).collect()
}

fn into(file: &mut String) -> impl FnMut(&str) -> anyhow::Result<()> {
    |line| {
        file.push_str(line);
        Ok(())
    }
}

impl App {
    async fn check_bytes(&self, files: Vec<Vec<u8>>, options: &Options) -> Checked<'static> {
        let inputs =
            (1..).zip(files).map(|(n, file)| Input::file(format!("file {n}"), Cursor::new(file)));
        self.auth.check_import(&console(), inputs.collect(), options, |_| ()).await.unwrap()
    }

    async fn check(&self, files: &[&str], options: &Options) -> Checked<'static> {
        self.check_bytes(files.iter().map(|file| filled(file)).collect(), options).await
    }

    /// All that stands in the way of the file.
    async fn refusal_of(&self, file: &str, options: &Options) -> String {
        findings(&self.check(&[file], options).await.summary).join("\n")
    }

    async fn commit(&self, checked: Checked<'_>) -> Summary {
        assert!(checked.summary.may_import(), "{:#?}", findings(&checked.summary));
        self.auth.run_import(&console(), checked, |_| ()).await.unwrap()
    }

    pub async fn move_in(&self, files: &[&str], options: &Options) -> Summary {
        self.commit(self.check(files, options).await).await
    }

    async fn csv_export(&self) -> String {
        let mut file = String::new();
        self.auth.export_users(&console(), into(&mut file)).await.unwrap();
        file
    }

    async fn json_export(&self) -> String {
        let mut file = String::new();
        self.auth.export_users_as_json(&console(), into(&mut file)).await.unwrap();
        file
    }

    /// A line for each account: the start of its address, and then all that is not as in a new one.
    async fn people(&self) -> Vec<String> {
        let describe = |line: &str| {
            let user: Value = serde_json::from_str(line).unwrap();
            let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
            let each = |name: &str| user[name].as_array().unwrap().iter();
            let mut words = vec![text(&user["email"]).replace("@example.com", "")];
            words.extend(user["username"].as_str().map(|name| format!("as {name}")));
            words.extend(Some(text(&user["name"])).filter(|name| !name.is_empty()));
            words.extend(each("roles").map(|role| format!("+{}", text(role))));
            let states = [
                (user["passwordHash"].is_null(), "no password"),
                (!user["mustChange"].is_null(), "must change"),
                (user["verified"] == false, "unverified"),
                (user["disabled"] == true, "disabled"),
                (!user["disabledUntil"].is_null(), "for a time"),
                (user["mustEnrol"] == true, "must enrol"),
            ];
            words.extend(states.iter().filter(|state| state.0).map(|state| state.1.into()));
            words.extend(
                each("factors").map(|factor| text(&factor["secret"]).replace(TOTP, "totp")),
            );
            words.extend(
                each("providers")
                    .map(|it| format!("{} {}", text(&it["issuer"]), text(&it["subject"]))),
            );
            words.join(", ")
        };
        self.json_export().await.lines().map(describe).collect()
    }
}

/// Imports the files into an empty installation, where Ada, if she is there, must then log in.
async fn people_of(source: &str, files: &[&str], options: &Options) -> Vec<String> {
    let app = App::new("").await;
    let summary = app.move_in(files, options).await;
    assert!(summary.files.iter().all(|file| file.source == source), "{:?}", summary.files);
    let people = app.people().await;
    if people.iter().any(|person| person.starts_with("ada") && !person.contains("no password")) {
        app.login(EMAIL, WRONG).await.refused(401, "invalid_credentials");
        app.login(EMAIL, OLD_PASSWORD).await.ok();
    }
    people
}
