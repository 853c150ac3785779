//! What the audit log records. The names are stored, and so kept for good.

macro_rules! events {
    ($($event:ident $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Event { $($event,)* }

        impl Event {
            pub const ALL: &[Self] = &[$(Self::$event,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$event => $name,)* }
            }
        }
    };
}

events! {
    LoginSuccess "LOGIN_SUCCESS",
    WrongPassword "LOGIN_FAILED_WRONG_PASSWORD",
    UnknownUser "LOGIN_FAILED_UNKNOWN_USER",
    LoginLocked "LOGIN_FAILED_LOCKED",
    LoginWait "LOGIN_FAILED_WAIT",
    LoginDisabled "LOGIN_FAILED_DISABLED",
    LoginUnverified "LOGIN_FAILED_UNVERIFIED",
    LoginUnapproved "LOGIN_FAILED_UNAPPROVED",
    LoginExpired "LOGIN_FAILED_EXPIRED",
    LoginBadLink "LOGIN_FAILED_LINK",
    LoginBadCode "LOGIN_FAILED_CODE",
    WrongSecondFactor "LOGIN_FAILED_SECOND_FACTOR",
    WrongPasskey "LOGIN_FAILED_PASSKEY",
    LoginProviderFailed "LOGIN_FAILED_PROVIDER",
    SecondFactorAsked "SECOND_FACTOR_ASKED",
    AccessDenied "ACCESS_DENIED",
    Logout "LOGOUT",
    SessionRevoked "SESSION_REVOKED",
    SessionsEnded "SESSIONS_ENDED",
    AccountLocked "ACCOUNT_LOCKED",
    AccountUnlocked "ACCOUNT_UNLOCKED",
    MagicLinkRequested "MAGIC_LINK_REQUESTED",
    SignUp "SIGNUP_REQUESTED",
    EmailVerified "EMAIL_VERIFIED",
    PasswordReset "PASSWORD_RESET",
    PasswordResetFailed "PASSWORD_RESET_FAILED",
    PasswordResetWrongCode "PASSWORD_RESET_WRONG_CODE",
    PasswordResetCompleted "PASSWORD_RESET_COMPLETED",
    PasswordChanged "PASSWORD_CHANGED",
    PasswordChangeOrdered "PASSWORD_CHANGE_ORDERED",
    NameChanged "NAME_CHANGED",
    UsernameChanged "USERNAME_CHANGED",
    EmailChangeRequested "EMAIL_CHANGE_REQUESTED",
    EmailChangeCancelled "EMAIL_CHANGE_CANCELLED",
    EmailChanged "EMAIL_CHANGED",
    FactorAdded "FACTOR_ADDED",
    FactorRenamed "FACTOR_RENAMED",
    FactorRemoved "FACTOR_REMOVED",
    FactorsCleared "FACTORS_CLEARED",
    RecoveryCodeUsed "RECOVERY_CODE_USED",
    RecoveryCodesRenewed "RECOVERY_CODES_RENEWED",
    DeviceRemembered "DEVICE_REMEMBERED",
    DeviceForgotten "DEVICE_FORGOTTEN",
    IdentityLinked "IDENTITY_LINKED",
    IdentityUnlinked "IDENTITY_UNLINKED",
    AppLogin "APP_LOGIN",
    AppTokenCreated "APP_TOKEN_CREATED",
    AppTokenRevoked "APP_TOKEN_REVOKED",
    ConsentGiven "CONSENT_GIVEN",
    ConsentWithdrawn "CONSENT_WITHDRAWN",
    TokenReused "TOKEN_REUSED",
    ClientCreated "CLIENT_CREATED",
    ClientChanged "CLIENT_CHANGED",
    ClientSecretRenewed "CLIENT_SECRET_RENEWED",
    ClientDeleted "CLIENT_DELETED",
    SigningKeyRotated "SIGNING_KEY_ROTATED",
    SecretKeyAdopted "SECRET_KEY_ADOPTED",
    SecretKeyChanged "SECRET_KEY_CHANGED",
    DatabaseRestored "DATABASE_RESTORED",
    MailRetried "MAIL_RETRIED",
    ApiKeyCreated "API_KEY_CREATED",
    ApiKeyDeleted "API_KEY_DELETED",
    WebhookTested "WEBHOOK_TESTED",
    WebhookRetried "WEBHOOK_RETRIED",
    UserCreated "USER_CREATED",
    UserDisabled "USER_DISABLED",
    UserEnabled "USER_ENABLED",
    UserSecured "USER_SECURED",
    UserDeleted "USER_DELETED",
    UserInvited "USER_INVITED",
    ApprovalRequested "APPROVAL_REQUESTED",
    UserApproved "USER_APPROVED",
    UserDeclined "USER_DECLINED",
    InvitationCreated "INVITATION_CREATED",
    InvitationDeleted "INVITATION_DELETED",
    RolesChanged "ROLES_CHANGED",
    AttributesChanged "ATTRIBUTES_CHANGED",
    UsersImported "USERS_IMPORTED",
    UsersExported "USERS_EXPORTED",
}
