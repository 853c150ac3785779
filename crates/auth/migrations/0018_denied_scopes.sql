-- Those of OpenID's scopes that the app never gets, with spaces between.
ALTER TABLE clients ADD COLUMN denied_scopes TEXT NOT NULL DEFAULT '';
