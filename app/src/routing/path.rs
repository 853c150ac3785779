//! A page's typed path. The router's own `path!` cannot be written into a link, and would also
//! match with a trailing slash, which the server does not serve.

use leptos::attr::IntoAttributeValue;
use leptos_router::{PartialPathMatch, PathSegment, PossibleRouteMatch};

use super::with_query;

/// In axum's notation. One segment may be a parameter, as in `/admin/users/{id}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path(&'static str);

impl Path {
    pub const fn new(pattern: &'static str) -> Self {
        Self(pattern)
    }

    pub const fn as_str(self) -> &'static str {
        self.0
    }

    /// The address with this query, less its empty values.
    pub fn with(self, query: &[(&str, &str)]) -> String {
        with_query(self.0, query)
    }

    pub fn with_next(self, next: &str) -> String {
        self.with(&[("next", next)])
    }

    /// The address with `value` as the parameter.
    pub fn fill(self, value: &str) -> String {
        let segments = self.0.split('/').map(|own| if is_parameter(own) { value } else { own });
        segments.collect::<Vec<_>>().join("/")
    }

    /// The parameter's value in a path that matches, still percent-encoded.
    pub fn parameter(self, path: &str) -> Option<&str> {
        let mut segments = self.0.split('/').zip(path.split('/'));
        segments.find(|(own, _)| is_parameter(own)).map(|(_, given)| given)
    }

    /// Whether `path` continues this one with further segments.
    pub fn is_above(self, path: &str) -> bool {
        path.strip_prefix(self.0).is_some_and(|rest| rest.starts_with('/'))
    }

    pub fn matches(self, path: &str) -> bool {
        let mut given = path.split('/');
        let fits = |own| match given.next() {
            Some(segment) if is_parameter(own) => !segment.is_empty(),
            segment => segment == Some(own),
        };
        self.0.split('/').all(fits) && given.next().is_none()
    }
}

fn is_parameter(segment: &str) -> bool {
    segment.starts_with('{')
}

impl From<Path> for String {
    fn from(path: Path) -> Self {
        path.0.into()
    }
}

impl IntoAttributeValue for Path {
    type Output = &'static str;

    fn into_attribute_value(self) -> Self::Output {
        self.0
    }
}

impl PossibleRouteMatch for Path {
    fn optional(&self) -> bool {
        false
    }

    fn test<'a>(&self, path: &'a str) -> Option<PartialPathMatch<'a>> {
        self.matches(path).then(|| PartialPathMatch::new("", Vec::new(), path))
    }

    fn generate_path(&self, path: &mut Vec<PathSegment>) {
        path.push(PathSegment::Static(self.0.into()));
    }
}
