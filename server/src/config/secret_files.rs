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
    let secrets = [("providers", "client_secret"), ("webhooks", "secret"), ("webhooks", "url")];
    for (section, secret) in secrets {
        for (name, entry) in
            layer.get_mut(section).and_then(Value::as_table_mut).into_iter().flatten()
        {
            if let Value::Table(entry) = entry {
                replace(entry, &format!("{section}.{name}."), secret)?;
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
