-- When a password that an admin handed out stops working, unless it has been changed.
ALTER TABLE users ADD COLUMN password_expires_at BIGINT;

-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);
