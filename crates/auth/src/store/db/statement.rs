//! A statement and its arguments. sqlx's own builder is tied to one driver, and these run on both.

use std::borrow::Cow;
use std::fmt::Write;

use crate::model::secret::Hashed;

pub struct Sql {
    /// Never holds a user's text: that goes in `arguments`.
    pub text: Cow<'static, str>,
    pub arguments: Vec<Value>,
}

impl Sql {
    /// Appends `text`, with its one `?` standing for `value`.
    pub fn push(&mut self, text: &'static str, value: impl Into<Value>) {
        self.arguments.push(value.into());
        let placeholder = format!("${}", self.arguments.len());
        self.text.to_mut().push_str(&text.replace('?', &placeholder));
    }

    /// Appends `($1, $2, ...)`.
    pub fn push_list<V: Into<Value>>(&mut self, values: impl IntoIterator<Item = V>) {
        let text = self.text.to_mut();
        let mut separator = "(";
        for value in values {
            self.arguments.push(value.into());
            let _ = write!(text, "{separator}${}", self.arguments.len());
            separator = ", ";
        }
        text.push(')');
    }

    /// SQLite finds a numbered placeholder by searching all before it, which makes a long list
    /// quadratic. Where each comes once and in order, a bare `?` means the same.
    pub(super) fn for_sqlite(self) -> Self {
        if self.arguments.len() < 16 {
            return self;
        }
        let mut pieces = self.text.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (number, piece) in (1..).zip(pieces) {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            if piece[..piece.len() - rest.len()].parse::<usize>() != Ok(number) {
                return self;
            }
            text.extend(["?", rest]);
        }
        Self { text: text.into(), ..self }
    }

    /// Appends `($1, $2), ($3, $4), ...`.
    pub fn push_rows<R: IntoIterator<Item = Value>>(&mut self, rows: impl IntoIterator<Item = R>) {
        for (index, row) in rows.into_iter().enumerate() {
            if index > 0 {
                self.text.to_mut().push_str(", ");
            }
            self.push_list(row);
        }
    }
}

/// Nulls carry their type, which PostgreSQL insists on.
#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    Int(Option<i64>),
    Text(Option<String>),
}

impl From<i64> for Value {
    fn from(int: i64) -> Self {
        Self::Int(Some(int))
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        i64::from(flag).into()
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        // PostgreSQL cannot store a NUL, and a typed identifier may hold one.
        Self::Text(Some(if text.contains('\0') { text.replace('\0', "\u{fffd}") } else { text }))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Value {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<Option<&str>> for Value {
    fn from(text: Option<&str>) -> Self {
        text.map_or(Self::Text(None), Self::from)
    }
}

impl From<Hashed> for Value {
    fn from(hashed: Hashed) -> Self {
        hashed.as_str().into()
    }
}

#[cfg(test)]
mod tests {
    use crate::store::sql;

    #[test]
    fn a_long_list_loses_its_numbers_unless_one_is_used_twice() {
        let mut list = sql!("SELECT $1 WHERE 1 IN ", 0);
        list.push_list(0..20);
        assert_eq!(
            list.for_sqlite().text,
            format!("SELECT ? WHERE 1 IN ({})", ["?"; 20].join(", "))
        );
        let mut repeated = sql!("SELECT $1, $1 WHERE 1 IN ", 0);
        repeated.push_list(0..20);
        assert!(repeated.for_sqlite().text.starts_with("SELECT $1, $1 WHERE 1 IN ($2, "));
    }
}
