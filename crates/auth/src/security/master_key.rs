//! Where the master key is kept: in `secret_key`, or else in `DATA_DIR/secret.key`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::keys::Keys;
use crate::model::private_files::{folder_of, make_private_dir, rename_durably, write_private};
use crate::model::{Secret, StartError, text_file};
use crate::settings::Settings;

const SHORTEST: usize = 32;

/// `None` if the settings hold the key.
pub fn file(settings: &Settings) -> Option<PathBuf> {
    settings.secret_key.is_none().then(|| settings.key_file())
}

/// Where a new key waits while the database changes to it.
pub fn successor_of(file: &Path) -> PathBuf {
    file.with_added_extension("new")
}

/// Where it comes from, for an operator to read.
pub fn place(settings: &Settings) -> String {
    file(settings)
        .map_or("the present secret_key".into(), |file| format!("the text in {}", file.display()))
}

/// From a file of the operator's.
pub fn read(file: &Path) -> io::Result<Secret> {
    let key = Secret::presented(&text_file::read(file)?);
    if key.expose().len() < SHORTEST || key.expose().contains('\0') {
        return Err(io::Error::other(format!("it holds no key of at least {SHORTEST} characters")));
    }
    Ok(key)
}

/// `None` if its file is missing.
pub fn present(settings: &Settings) -> Result<Option<String>, StartError> {
    let Some(file) = file(settings) else {
        return Ok(settings.secret_key.clone());
    };
    match read(&file) {
        Ok(key) => Ok(Some(key.expose().into())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(failed(&file, &error)),
    }
}

/// The keys that go with `fingerprint`, or why the present key does not.
pub fn verify(settings: &Settings, fingerprint: &str) -> Result<Keys, StartError> {
    let problem = match present(settings)? {
        Some(master) => match Keys::matching(&master, fingerprint) {
            Some(keys) => return Ok(keys),
            None => format!("{} is not the key that this database was made with", place(settings)),
        },
        None => format!("{} is missing", settings.key_file().display()),
    };
    require_no_change_under_way(settings, fingerprint)?;
    Err(StartError(format!(
        "{problem}. Put the database's own key back, from your copy or from another node. Only if \
         it is lost for good, read: latchkey keys adopt --help"
    )))
}

/// `keys change` may have been cut off between the database and the file.
pub fn require_no_change_under_way(
    settings: &Settings,
    fingerprint: &str,
) -> Result<(), StartError> {
    let is_right = |file: &PathBuf| {
        read(file).is_ok_and(|key| Keys::matching(key.expose(), fingerprint).is_some())
    };
    match file(settings).map(|file| successor_of(&file)).filter(is_right) {
        Some(file) => Err(StartError(format!(
            "a change of key was cut off. To finish it, rename {} to secret.key",
            file.display()
        ))),
        None => Ok(()),
    }
}

/// The file is made for a database that has no key yet, and never in place of one that is lost.
/// If the key is not the database's own, the result is good only for finding that out.
pub fn load(settings: &Settings, fingerprint: Option<&str>) -> Result<Keys, StartError> {
    let master = match (present(settings)?, fingerprint) {
        (Some(master), _) => master,
        (None, None) => create(settings)?,
        (None, Some(_)) => Secret::random().expose().into(),
    };
    let matching = fingerprint.and_then(|fingerprint| Keys::matching(&master, fingerprint));
    matching.map_or_else(|| Keys::derive(&master), Ok)
}

/// Makes the file unless it is there, and returns the key.
pub fn create(settings: &Settings) -> Result<String, StartError> {
    if let Some(file) = file(settings).filter(|file| !file.exists()) {
        // Linked into place whole, so that of two first starts both read the same key.
        let draft = write_draft(&file, &Secret::random())?;
        let linked = fs::hard_link(&draft, &file);
        fs::remove_file(&draft).map_err(|error| failed(&file, &error))?;
        linked.or_else(|error| if file.exists() { Ok(()) } else { Err(failed(&file, &error)) })?;
    }
    present(settings)?.ok_or_else(|| StartError("secret.key was removed as it was made".into()))
}

/// Whole or not at all, in place of any that is there.
pub fn write(file: &Path, key: &Secret) -> Result<(), StartError> {
    rename_durably(&write_draft(file, key)?, file).map_err(|error| failed(file, &error))
}

fn write_draft(file: &Path, key: &Secret) -> Result<PathBuf, StartError> {
    make_private_dir(folder_of(file))?;
    let draft = file.with_file_name(format!(".secret-{}", Secret::random().expose()));
    write_private(&draft, key.expose().as_bytes()).map_err(|error| failed(file, &error))?;
    Ok(draft)
}

fn failed(file: &Path, error: &io::Error) -> StartError {
    StartError(format!("{}: {error}", file.display()))
}
