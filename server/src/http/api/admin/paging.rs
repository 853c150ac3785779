//! Lists come in pages: `limit` and `after` go in, and `next` comes out while there is more.

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD as BASE64;
use latchkey_auth::{Error, Result};
use latchkey_contract::msg;
use serde::Deserialize;
use utoipa::ToSchema;

use super::Call;

const USUAL_LIMIT: usize = 100;
const LARGEST_LIMIT: usize = 1000;

/// For a list that has no filters.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct PageQuery {
    #[schema(value_type = Option<u32>, minimum = 1, maximum = 1000, default = 100)]
    pub limit: Option<String>,
    /// The `next` of the page before.
    pub after: Option<String>,
}

pub struct Paging {
    /// Of the list that the cursor is good for.
    list: &'static str,
    limit: usize,
    /// The sort key of the last on the page before.
    pub after: Option<String>,
}

impl Paging {
    pub fn read(
        call: &Call,
        list: &'static str,
        limit: Option<String>,
        after: Option<String>,
    ) -> Result<Self> {
        let limit = limit.map_or(Some(USUAL_LIMIT), |text| text.parse().ok());
        let limit = limit.filter(|limit| (1..=LARGEST_LIMIT).contains(limit));
        let decode = |cursor: String| {
            let text = String::from_utf8(BASE64.decode(cursor).ok()?).ok()?;
            Some(text.strip_prefix(list)?.strip_prefix(':')?.to_owned())
        };
        Ok(Self {
            list,
            limit: limit.ok_or_else(|| call.refuse("limit", msg::ERROR_PAGE_LIMIT))?,
            after: after
                .map(|cursor| decode(cursor).ok_or_else(|| bad_cursor(call)))
                .transpose()?,
        })
    }

    /// One more than a page, which tells whether there is another.
    pub fn to_fetch(&self) -> usize {
        self.limit + 1
    }

    /// Cuts what was fetched to a page, and returns `next`.
    pub fn cut<T>(&self, found: &mut Vec<T>, sort_key: impl Fn(&T) -> String) -> Option<String> {
        let has_more = found.len() > self.limit;
        found.truncate(self.limit);
        let last = found.last().filter(|_| has_more)?;
        Some(BASE64.encode(format!("{}:{}", self.list, sort_key(last))))
    }
}

pub fn bad_cursor(call: &Call) -> Error {
    call.refuse("after", msg::ERROR_PAGE_CURSOR)
}
