-- What has been done to the installation as a whole: its last backup, its move, its checklist.
CREATE TABLE milestones (
    name TEXT PRIMARY KEY,
    detail TEXT NOT NULL,
    at BIGINT NOT NULL
);

-- The servers that are running on PostgreSQL, by its clock. SQLite has a lock file for this.
CREATE TABLE servers (
    id TEXT PRIMARY KEY,
    seen_at BIGINT NOT NULL
);

-- Recovery codes are stored as keyed hashes, which a change of key cannot compute anew. So the
-- hashing key of each former secret_key is kept, encrypted.
CREATE TABLE retired_keys (
    id TEXT PRIMARY KEY,
    secret TEXT NOT NULL
);

-- 1 for what a command did, until a server has written it to its log.
ALTER TABLE audit ADD COLUMN unlogged BIGINT;
CREATE INDEX audit_unlogged ON audit (id) WHERE unlogged = 1;
