-- The account's relay address, once the Apple identity that it forwarded for is gone.
ALTER TABLE users ADD COLUMN ended_relay varchar;
