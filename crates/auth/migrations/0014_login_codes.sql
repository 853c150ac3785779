-- The hash of the request that a magic link's code is good for.
ALTER TABLE links ADD COLUMN request_hash TEXT;
CREATE INDEX links_by_request ON links (request_hash) WHERE request_hash IS NOT NULL;
