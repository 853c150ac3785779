//! An import from the browser. Its files and its state are kept as flow states: encrypted, bound to
//! the admin, gone within hours, and open to every node, whichever gets the next request.

mod blob;
mod job;

use std::sync::Arc;

use latchkey_contract::{Code, Refusal, msg};
use serde::{Deserialize, Serialize};

use self::blob::{Blob, CHUNK};
use super::options::Plan;
use super::{Options, Progress, Summary};
use crate::Auth;
use crate::model::clock::{HOUR, MINUTE, Millis};
use crate::model::{Caller, Result, secret};
use crate::security::flow_state::FlowState;
use crate::store::Conn;

/// For all the files of one upload.
pub const UPLOAD_LIMIT: usize = 256 << 20;
const MOST_FILES: usize = 20;
const TTL: Millis = 4 * HOUR;
/// A job that runs saves its progress every second.
const SILENCE: Millis = MINUTE;

#[derive(Clone, Serialize, Deserialize)]
pub enum Stage {
    Checking(Progress),
    Checked(Summary),
    Importing(Progress),
    Imported(Summary),
    Failed(String),
    /// Its node has stopped, so whether the import ended is not known.
    Interrupted,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Upload {
    pub stage: Stage,
    /// Of the latest check, which an import then uses.
    pub options: Options,
    /// Names the latest job, so that an import is of the preview that was seen.
    pub run: String,
    files: Vec<Blob>,
    skipped: Option<Blob>,
    saved_at: Millis,
}

impl FlowState for Upload {
    const KIND: &str = "upload";
}

impl Upload {
    pub fn has_skipped_rows(&self) -> bool {
        self.skipped.is_some()
    }
}

/// Takes the files of an upload as they arrive.
pub struct Receiver<'a> {
    auth: &'a Arc<Auth>,
    caller: &'a Caller,
    files: Vec<Blob>,
    pending: Vec<u8>,
    size: usize,
}

impl Receiver<'_> {
    pub async fn start_file(&mut self, name: &str) -> Result<()> {
        self.flush().await?;
        if self.files.len() >= MOST_FILES {
            return Err(self.auth.refusal(Code::TooLarge, msg::ERROR_UPLOAD_LIMIT).into());
        }
        self.files.push(Blob::new(name));
        Ok(())
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.size += bytes.len();
        if self.size > UPLOAD_LIMIT {
            return Err(self.auth.refusal(Code::TooLarge, msg::ERROR_UPLOAD_LIMIT).into());
        }
        self.pending.extend(bytes);
        if self.pending.len() >= CHUNK { self.flush().await } else { Ok(()) }
    }

    async fn flush(&mut self) -> Result<()> {
        match (self.files.last_mut(), std::mem::take(&mut self.pending)) {
            (Some(file), bytes) if !bytes.is_empty() => {
                file.append(self.auth, self.caller, &bytes).await
            }
            _ => Ok(()),
        }
    }

    /// Starts to check the files, and returns the upload's id.
    pub async fn finish(mut self) -> Result<String> {
        self.flush().await?;
        let Self { auth, caller, files, .. } = self;
        if files.is_empty() {
            return Err(auth.refusal(Code::MissingFields, msg::ERROR_UPLOAD_EMPTY).into());
        }
        let stage = Stage::Checking(Progress::Reading(0));
        let upload = Upload {
            stage,
            options: Options::default(),
            run: String::new(),
            files,
            skipped: None,
            saved_at: 0,
        };
        let id = secret::new_id();
        auth.start_job(auth.db.write().await?, caller, &id, upload).await.map(|()| id)
    }

    /// For an upload that broke off.
    pub async fn discard(self) -> Result<()> {
        self.auth.delete_blobs(&self.files).await
    }
}

/// Only the admin who made an upload can open it.
fn token(caller: &Caller, id: &str) -> Result<String> {
    caller.admin()?;
    Ok(format!("{} {id}", caller.full_session()?.user.id))
}

impl Auth {
    pub fn receive_upload<'a>(self: &'a Arc<Self>, caller: &'a Caller) -> Result<Receiver<'a>> {
        token(caller, "")?;
        Ok(Receiver { auth: self, caller, files: Vec::new(), pending: Vec::new(), size: 0 })
    }

    pub async fn upload(&self, caller: &Caller, id: &str) -> Result<Upload> {
        self.load_upload(&mut self.db.read(), caller, id).await
    }

    async fn load_upload(&self, conn: &mut Conn, caller: &Caller, id: &str) -> Result<Upload> {
        let mut upload: Upload =
            self.flow_states.load(conn, &token(caller, id)?).await?.ok_or(Code::NotFound)?;
        if matches!(upload.stage, Stage::Checking(_) | Stage::Importing(_))
            && self.now() > upload.saved_at + SILENCE
        {
            upload.stage = Stage::Interrupted;
        }
        Ok(upload)
    }

    async fn save_upload(
        &self,
        mut tx: Conn,
        caller: &Caller,
        id: &str,
        upload: &mut Upload,
    ) -> Result<()> {
        let (token, user_id) = (token(caller, id)?, &caller.full_session()?.user.id);
        upload.saved_at = self.now();
        self.flow_states.spend::<Upload>(&mut tx, &token).await?;
        self.flow_states.save(&mut tx, &token, Some(user_id), upload, TTL).await?;
        tx.commit().await
    }

    /// Opens a transaction in which no job is at work on the upload, and it has its files.
    async fn begin_with_upload(&self, caller: &Caller, id: &str) -> Result<(Conn, Upload)> {
        let mut tx = self.db.write_for(id).await?;
        let upload = self.load_upload(&mut tx, caller, id).await?;
        match upload.stage {
            Stage::Checked(_) | Stage::Failed(_) | Stage::Interrupted => Ok((tx, upload)),
            _ => Err(self.refusal(Code::InvalidInput, msg::ERROR_UPLOAD_CHANGED).into()),
        }
    }

    pub async fn check_upload_again(
        self: &Arc<Self>,
        caller: &Caller,
        id: &str,
        options: Options,
    ) -> Result<()> {
        let (tx, upload) = self.begin_with_upload(caller, id).await?;
        Plan::new(&options).map_err(|why| Refusal::new(Code::InvalidInput, why))?;
        self.start_job(
            tx,
            caller,
            id,
            Upload { stage: Stage::Checking(Progress::Reading(0)), options, ..upload },
        )
        .await
    }

    /// `run` is that of the preview which the admin saw.
    pub async fn import_upload(
        self: &Arc<Self>,
        caller: &Caller,
        id: &str,
        run: &str,
    ) -> Result<()> {
        self.recent_admin(caller)?;
        let (tx, upload) = self.begin_with_upload(caller, id).await?;
        if upload.run != run
            || !matches!(&upload.stage, Stage::Checked(summary) if summary.may_import())
        {
            return Err(self.refusal(Code::InvalidInput, msg::ERROR_UPLOAD_CHANGED).into());
        }
        self.start_job(
            tx,
            caller,
            id,
            Upload { stage: Stage::Importing(Progress::Reading(0)), ..upload },
        )
        .await
    }

    pub async fn discard_upload(&self, caller: &Caller, id: &str) -> Result<()> {
        let (mut tx, upload) = self.begin_with_upload(caller, id).await?;
        self.flow_states.spend::<Upload>(&mut tx, &token(caller, id)?).await?;
        tx.commit().await?;
        self.delete_blobs(&upload.files).await
    }

    /// The file's name, and its content.
    pub async fn skipped_rows(&self, caller: &Caller, id: &str) -> Result<(String, Vec<u8>)> {
        let (blob, mut content) =
            (self.upload(caller, id).await?.skipped.ok_or(Code::NotFound)?, Vec::new());
        blob.copy_to(self, &mut content).await.map(|()| (blob.name, content))
    }
}
