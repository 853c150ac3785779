-- A client becomes an app, which may also stand behind a proxy.

-- With commas between. "*" admits every account, and an empty list none.
ALTER TABLE clients RENAME COLUMN role TO roles;
UPDATE clients SET roles = '*' WHERE roles = '';

ALTER TABLE clients ADD COLUMN url TEXT NOT NULL DEFAULT '';
ALTER TABLE clients ADD COLUMN icon TEXT NOT NULL DEFAULT '';
ALTER TABLE clients ADD COLUMN second_factor BIGINT NOT NULL DEFAULT 0;
-- One path a line.
ALTER TABLE clients ADD COLUMN public_paths TEXT NOT NULL DEFAULT '';
-- JSON.
ALTER TABLE clients ADD COLUMN rules TEXT NOT NULL DEFAULT '[]';
ALTER TABLE clients ADD COLUMN cors_preflight BIGINT NOT NULL DEFAULT 0;
-- The settings declare the app. Its row is only there for consents and tokens to refer to.
ALTER TABLE clients ADD COLUMN declared BIGINT NOT NULL DEFAULT 0;

CREATE TABLE app_tokens (
    id TEXT PRIMARY KEY,
    token_hash TEXT NOT NULL UNIQUE,
    user_id TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    app_id TEXT NOT NULL REFERENCES clients (id) ON DELETE CASCADE,
    -- The session that made it, and whether that had passed a second factor.
    session_id TEXT NOT NULL,
    second_factor BIGINT NOT NULL,
    name TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT,
    last_used_at BIGINT
);
CREATE INDEX app_tokens_by_user ON app_tokens (user_id);
