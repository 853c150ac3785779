CREATE TABLE api_keys (
    id TEXT PRIMARY KEY,
    key_hash TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL UNIQUE,
    -- With commas between.
    scopes TEXT NOT NULL,
    -- As the audit log names them, and with their id if they are a user. A key outlasts its maker.
    created_by TEXT NOT NULL,
    creator_id TEXT,
    created_at BIGINT NOT NULL,
    expires_at BIGINT,
    last_used_at BIGINT
);
