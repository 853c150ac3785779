-- 1 once the user has been offered a passkey.
ALTER TABLE users ADD COLUMN passkey_offered BIGINT NOT NULL DEFAULT 0;

-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);
