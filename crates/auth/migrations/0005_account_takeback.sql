-- The session that asked for a change of address, or last logged in on a remembered device, so that
-- revoking it ends these too. Where it is null, revoking any session of the user does.
ALTER TABLE links ADD COLUMN session_id TEXT;
ALTER TABLE trusted_devices ADD COLUMN session_id TEXT;

-- Set by a reset: the owner's next login shows the ways in that remain.
ALTER TABLE users ADD COLUMN review_due BIGINT NOT NULL DEFAULT 0;
-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);
