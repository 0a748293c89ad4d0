-- The SQL that H2 and PostgreSQL share. A "hash" is SHA-256 or a keyed hash; "sealed" is AES-GCM.

CREATE TABLE data_keys (
    generation integer PRIMARY KEY,
    sealed varchar NOT NULL
);

CREATE TABLE signing_keys (
    algorithm varchar NOT NULL,
    generation integer NOT NULL,
    public_jwk varchar NOT NULL,
    sealed_private_key varchar NOT NULL,
    signs_from timestamp with time zone NOT NULL,
    PRIMARY KEY (algorithm, generation)
);

CREATE TABLE users (
    id uuid PRIMARY KEY,
    username varchar NOT NULL UNIQUE,
    name varchar,
    email varchar,
    -- The email again once it is verified. Only this column reserves an address.
    verified_email varchar UNIQUE,
    -- The account's relay address, once the Apple identity that it forwarded for is gone.
    ended_relay varchar,
    roles varchar NOT NULL,
    disabled boolean NOT NULL,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE identities (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    provider varchar NOT NULL,
    subject varchar NOT NULL,
    issuer varchar NOT NULL,
    email varchar,
    private_email boolean NOT NULL DEFAULT FALSE,
    mail_stopped boolean NOT NULL DEFAULT FALSE,
    mail_changed_at timestamp with time zone,
    name varchar,
    profile_json varchar NOT NULL,
    password_hash varchar,
    sealed_grant varchar,
    created_at timestamp with time zone NOT NULL,
    last_sign_in_at timestamp with time zone NOT NULL,
    UNIQUE (provider, subject)
);
CREATE INDEX identities_user ON identities (user_id, id);

CREATE TABLE sessions (
    id uuid PRIMARY KEY,
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    kind varchar NOT NULL,
    client_id varchar,
    scope varchar NOT NULL,
    reach varchar NOT NULL,
    proof_method varchar NOT NULL,
    proved_at timestamp with time zone NOT NULL,
    address varchar NOT NULL,
    device varchar NOT NULL,
    started_at timestamp with time zone NOT NULL,
    last_used_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    ended boolean NOT NULL,
    -- Every other token of the session has been rotated, even if its successor has been swept.
    newest_token_id uuid NOT NULL
);
CREATE INDEX sessions_user ON sessions (user_id, id);
CREATE INDEX sessions_expiry ON sessions (expires_at);

CREATE TABLE refresh_tokens (
    id uuid PRIMARY KEY,
    hash varchar NOT NULL UNIQUE,
    session_id uuid NOT NULL REFERENCES sessions ON DELETE CASCADE,
    previous_token_id uuid UNIQUE,
    issued_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX refresh_tokens_session ON refresh_tokens (session_id);
CREATE INDEX refresh_tokens_expiry ON refresh_tokens (expires_at);

CREATE TABLE attempts (
    state_hash varchar PRIMARY KEY,
    provider varchar NOT NULL,
    browser_hash varchar NOT NULL,
    destination varchar NOT NULL,
    link_session_id uuid,
    sealed_parked varchar,
    ticket_hash varchar,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX attempts_expiry ON attempts (expires_at);

CREATE TABLE held_names (
    hash varchar PRIMARY KEY,
    name varchar NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX held_names_expiry ON held_names (expires_at);

CREATE TABLE challenges (
    hash varchar PRIMARY KEY,
    purpose varchar NOT NULL,
    email varchar NOT NULL,
    user_id uuid REFERENCES users ON DELETE CASCADE,
    binding_hash varchar NOT NULL,
    code_hash varchar NOT NULL,
    sealed_payload varchar NOT NULL,
    tries integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX challenges_user ON challenges (user_id);
CREATE INDEX challenges_expiry ON challenges (expires_at);

CREATE TABLE grants (
    id uuid PRIMARY KEY,
    kind varchar NOT NULL,
    status varchar NOT NULL,
    handle_hash varchar NOT NULL UNIQUE,
    secret_hash varchar UNIQUE,
    user_code_hash varchar UNIQUE,
    sealed_request varchar NOT NULL,
    -- The browser session that approved the grant, and the session that the grant then gave.
    approver_session_id uuid,
    session_id uuid,
    poll_seconds integer NOT NULL,
    polled_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX grants_expiry ON grants (expires_at);

CREATE TABLE consents (
    user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    client_id varchar NOT NULL,
    scope varchar NOT NULL,
    granted_at timestamp with time zone NOT NULL,
    PRIMARY KEY (user_id, client_id)
);

CREATE TABLE audit_events (
    id uuid PRIMARY KEY,
    happened_at timestamp with time zone NOT NULL,
    type varchar NOT NULL,
    user_id uuid,
    actor_id uuid,
    provider varchar,
    detail varchar,
    address varchar NOT NULL
);
CREATE INDEX audit_events_user ON audit_events (user_id, id);
CREATE INDEX audit_events_type ON audit_events (type, id);
CREATE INDEX audit_events_age ON audit_events (happened_at);

CREATE TABLE throttles (
    hash varchar PRIMARY KEY,
    tries integer NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX throttles_expiry ON throttles (expires_at);

CREATE TABLE used_once (
    hash varchar PRIMARY KEY,
    expires_at timestamp with time zone NOT NULL
);
CREATE INDEX used_once_expiry ON used_once (expires_at);

CREATE TABLE tasks (
    id uuid PRIMARY KEY,
    kind varchar NOT NULL,
    payload varchar NOT NULL,
    tries integer NOT NULL,
    due_at timestamp with time zone NOT NULL
);
CREATE INDEX tasks_due ON tasks (kind, due_at);
