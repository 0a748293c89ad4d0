CREATE INDEX users_email ON users (email);
CREATE INDEX identities_email ON identities (email);
