-- The user's own choice, which decides for pages and mail.
ALTER TABLE users ADD COLUMN language TEXT;
-- The one that their own browser last asked for, which decides for mail if they have not chosen.
ALTER TABLE users ADD COLUMN last_language TEXT;
ALTER TABLE signups ADD COLUMN language TEXT;

-- PostgreSQL fixes a view's columns when it is made.
DROP VIEW accounts;
CREATE VIEW accounts AS
    SELECT * FROM users WHERE NOT EXISTS (SELECT 1 FROM imports WHERE imports.id = users.import_id);
