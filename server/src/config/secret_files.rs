//! `X_file`, for each secret setting `X`. It is read into `X` within its own source, so a later
//! source wins whichever of the two it names. An app reads its own `secret_file`.

use std::path::Path;

use anyhow::{Result, bail};
use latchkey_auth::settings::read_secret_file;
use toml::{Table, Value};

pub(super) fn read_into(layer: &mut Table) -> Result<()> {
    replace(layer, "", "secret_key")?;
    replace(layer, "", "database_url")?;
    if let Some(Value::Table(mail)) = layer.get_mut("mail") {
        replace(mail, "mail.", "smtp_url")?;
    }
    if let Some(Value::Table(providers)) = layer.get_mut("providers") {
        for (name, provider) in providers.iter_mut() {
            if let Value::Table(provider) = provider {
                replace(provider, &format!("providers.{name}."), "client_secret")?;
            }
        }
    }
    Ok(())
}

fn replace(table: &mut Table, section: &str, name: &str) -> Result<()> {
    let key = format!("{section}{name}_file");
    let secret = match table.remove(&format!("{name}_file")) {
        None => return Ok(()),
        Some(_) if table.contains_key(name) => bail!("{key}: {section}{name} is set too; keep one"),
        Some(Value::String(file)) => read_secret_file(&key, Path::new(&file))?,
        Some(_) => bail!("{key}: expected a path, in quotes"),
    };
    table.insert(name.into(), secret.into());
    Ok(())
}
