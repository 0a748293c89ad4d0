-- text_pattern_ops lets the admin's prefix search use an index under any collation.
CREATE INDEX users_email ON users (email text_pattern_ops);
CREATE INDEX users_username_prefix ON users (username text_pattern_ops);
CREATE INDEX users_name_prefix ON users (lower(name) text_pattern_ops);
CREATE INDEX identities_stopped_mail ON identities (email) WHERE mail_stopped;

-- foyer.role is 'service', 'admin' or 'person'. A connection that sets none sees no rows.
-- FORCE holds the tables' owner to the policies too, so one database user is enough.
-- A later migration that reads or changes these rows must first SET LOCAL foyer.role = 'service'.
ALTER TABLE identities ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
ALTER TABLE sessions ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
ALTER TABLE audit_events ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
ALTER TABLE refresh_tokens ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;

CREATE POLICY service ON identities USING (current_setting('foyer.role', true) = 'service');
CREATE POLICY service ON sessions USING (current_setting('foyer.role', true) = 'service');
CREATE POLICY service ON audit_events USING (current_setting('foyer.role', true) = 'service');
CREATE POLICY service ON refresh_tokens USING (current_setting('foyer.role', true) = 'service');

CREATE POLICY own ON identities FOR SELECT
    USING (user_id = nullif(current_setting('foyer.user_id', true), '')::uuid);
CREATE POLICY own ON sessions FOR SELECT
    USING (user_id = nullif(current_setting('foyer.user_id', true), '')::uuid);
CREATE POLICY own ON audit_events FOR SELECT
    USING (user_id = nullif(current_setting('foyer.user_id', true), '')::uuid);

CREATE POLICY admin ON audit_events FOR SELECT USING (current_setting('foyer.role', true) = 'admin');
