//! Run as root, Latchkey acts as the data folder's owner: files of root's would shut the service out.

use std::ffi::CString;
use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use latchkey_auth::Settings;
use latchkey_auth::settings::lock_file_of;
use latchkey_auth::store::Location;
use nix::unistd::{AccessFlags, Gid, Uid, User, access, initgroups, setgid, setgroups, setresuid};

const ROOT: Uid = Uid::from_raw(0);

/// For good.
pub fn become_owner(settings: &Settings) -> Result<()> {
    switch(settings, false)
}

/// Whether a file in `folder` is safe for root to write by name: the owner of any folder above it
/// could put a link in its place.
fn is_beyond_reach(folder: &Path, owner: Uid) -> bool {
    folder.ancestors().all(|it| it.metadata().is_ok_and(|it| it.uid() != owner.as_raw()))
}

/// Runs `open` as the owner. Root then comes back if only root may write `file`, whose real path is returned.
pub async fn become_owner_while<T>(
    settings: &Settings,
    file: &Path,
    open: impl Future<Output = Result<T>>,
) -> Result<(T, PathBuf)> {
    let folder = file.with_file_name(".").canonicalize();
    let (Ok(folder), Some(name)) = (folder, file.file_name()) else {
        become_owner(settings)?;
        return Ok((open.await?, file.into()));
    };
    let may_return =
        owner(settings)?.is_some_and(|it| is_beyond_reach(&folder, Uid::from_raw(it.uid())));
    switch(settings, may_return)?;
    let opened = open.await?;
    if may_return && access(&folder, AccessFlags::W_OK).is_err() {
        setresuid(ROOT, ROOT, ROOT)?;
        return Ok((opened, folder.join(name)));
    }
    Ok((opened, file.into()))
}

/// The data folder, if we are root and it is another's. One that is missing takes after its parent.
fn owner(settings: &Settings) -> Result<Option<Metadata>> {
    let folder = settings.data_folder();
    let parent = || folder.parent().filter(|_| folder.is_absolute())?.metadata().ok();
    let owned = folder.metadata().ok().or_else(parent).filter(|folder| folder.uid() != 0);
    // Data that is all root's is that of a server that runs as root, whoever made the folder.
    let mut files = vec![settings.key_file()];
    if let Location::Sqlite(database) = settings.location()? {
        files.extend([lock_file_of(&database), database]);
    }
    let found: Vec<_> = files.iter().filter_map(|file| file.symlink_metadata().ok()).collect();
    let has_data = files.last().is_some_and(|file| file.exists());
    let is_roots =
        has_data && found.iter().all(|it| it.is_file() && it.nlink() == 1 && it.uid() == 0);
    Ok(owned.filter(|_| Uid::effective().is_root() && !is_roots))
}

fn switch(settings: &Settings, may_return: bool) -> Result<()> {
    let Some(owned) = owner(settings)? else {
        return Ok(());
    };
    let uid = Uid::from_raw(owned.uid());
    let switched = || -> Result<()> {
        match User::from_uid(uid).ok().flatten() {
            Some(user) => {
                initgroups(&CString::new(user.name)?, user.gid)?;
                setgid(user.gid)?;
            }
            None => {
                setgroups(&[])?;
                setgid(Gid::from_raw(owned.gid()))?;
            }
        }
        Ok(setresuid(uid, uid, if may_return { ROOT } else { uid })?)
    };
    switched()
        .with_context(|| format!("cannot act as the owner of {}", settings.data_folder().display()))
}
