-- The tokens with which other programs call the API. A revoked token's row is deleted.

CREATE TABLE tokens (
    name TEXT PRIMARY KEY,
    digest TEXT NOT NULL UNIQUE,  -- SHA-256; the token itself is kept nowhere
    made_at TEXT NOT NULL
);
