//! What an API key may do.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    UsersRead,
    UsersWrite,
    /// Lets `users:write` make an admin, and change one.
    AdminsWrite,
    AppsRead,
    AppsWrite,
    AuditRead,
}

impl Scope {
    pub const ALL: [Self; 6] = [
        Self::UsersRead,
        Self::UsersWrite,
        Self::AdminsWrite,
        Self::AppsRead,
        Self::AppsWrite,
        Self::AuditRead,
    ];

    /// As it is stored.
    pub fn name(self) -> &'static str {
        match self {
            Self::UsersRead => "users:read",
            Self::UsersWrite => "users:write",
            Self::AdminsWrite => "admins:write",
            Self::AppsRead => "apps:read",
            Self::AppsWrite => "apps:write",
            Self::AuditRead => "audit:read",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|scope| scope.name() == name)
    }
}
