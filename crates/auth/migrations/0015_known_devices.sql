-- A browser is not new to the account if its device cookie is of this generation or a later one.
-- Null until the first login here, which `last_login_at` cannot tell, as an import brings that along.
ALTER TABLE users ADD COLUMN known_devices_since BIGINT;
UPDATE users SET known_devices_since = generation WHERE last_login_at IS NOT NULL;

-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);
