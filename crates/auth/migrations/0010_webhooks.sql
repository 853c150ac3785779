-- A webhook's deliveries are kept after they have arrived, without their bodies.
ALTER TABLE outbox ADD COLUMN delivered_at BIGINT;
-- Set while a node is sending the message.
ALTER TABLE outbox ADD COLUMN leased_until BIGINT;
CREATE INDEX outbox_by_channel ON outbox (channel, created_at, id);
CREATE INDEX outbox_by_expiry ON outbox (expires_at);
