-- 1 from a sign-up under registration.approval until an admin approves it.
ALTER TABLE users ADD COLUMN approval_pending BIGINT NOT NULL DEFAULT 0;
CREATE INDEX users_approval_pending ON users (email_key) WHERE approval_pending = 1;
CREATE INDEX users_disabled ON users (email_key) WHERE disabled = 1;
-- Few, even where everybody has some role.
CREATE INDEX users_maybe_admins ON users (email_key) WHERE roles LIKE '%admin%';

-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);

CREATE TABLE invitations (
    id TEXT PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    note TEXT NOT NULL,
    roles TEXT NOT NULL,
    uses BIGINT NOT NULL,
    used BIGINT NOT NULL DEFAULT 0,
    -- As the audit log names them, and with their id if they are a user or a key.
    created_by TEXT NOT NULL,
    creator_id TEXT,
    created_at BIGINT NOT NULL,
    expires_at BIGINT NOT NULL
);

-- Not a foreign key: a sign-up whose invitation has been deleted must fail, and not go on without.
ALTER TABLE signups ADD COLUMN invitation_id TEXT;
