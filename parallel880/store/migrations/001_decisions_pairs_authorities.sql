-- A heading and a parallel are JSON. Every key can be recomputed from the heading that stands beside it.

-- What changed, for long-lived callers that keep caches. The highest id is the store's revision.
CREATE TABLE changes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    heading_key TEXT,  -- NULL: anything may have changed
    words TEXT NOT NULL
);

-- Every decision and withdrawal ever made. A heading's latest row that is not undone is the one that counts.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    heading_key TEXT NOT NULL,
    version INTEGER NOT NULL,
    heading TEXT NOT NULL,
    parallel TEXT,  -- NULL: no parallel
    withdrawal INTEGER NOT NULL,
    who TEXT NOT NULL,
    made_at TEXT NOT NULL,
    undone_by TEXT,
    undone_at TEXT,
    in_force INTEGER NOT NULL DEFAULT 0,
    search TEXT NOT NULL,
    UNIQUE (heading_key, version)
);
CREATE UNIQUE INDEX decisions_in_force ON decisions (heading_key) WHERE in_force;
CREATE INDEX decisions_by_time ON decisions (made_at, id) WHERE in_force;

-- The library's own pairs, and the records that each was seen in.
CREATE TABLE pairs (
    id INTEGER PRIMARY KEY,
    heading_key TEXT NOT NULL,
    heading TEXT NOT NULL,
    parallel TEXT NOT NULL,
    words TEXT NOT NULL,
    records INTEGER NOT NULL,
    UNIQUE (heading_key, parallel)
);
CREATE TABLE sightings (
    pair INTEGER NOT NULL REFERENCES pairs,
    record INTEGER NOT NULL,
    PRIMARY KEY (pair, record)
) WITHOUT ROWID;

-- In how many decisions in force, and in how many of the library's pairs, a word has each spelling.
CREATE TABLE words (
    lang TEXT NOT NULL,
    word TEXT NOT NULL,
    script TEXT NOT NULL,
    decisions INTEGER NOT NULL DEFAULT 0,
    pairs INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (lang, word, script)
) WITHOUT ROWID;
CREATE TABLE decided_words (
    heading_key TEXT PRIMARY KEY,
    words TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE authorities (
    id INTEGER PRIMARY KEY,
    identifier TEXT NOT NULL UNIQUE,
    file TEXT NOT NULL,
    kind TEXT NOT NULL,
    name_hash INTEGER NOT NULL,
    established TEXT NOT NULL,
    variants TEXT,  -- NULL: the record has none in Arabic script
    control_number TEXT  -- its 001, where that is not its identifier
);
CREATE INDEX authorities_by_name ON authorities (name_hash);
CREATE INDEX authorities_by_control_number ON authorities (control_number) WHERE control_number IS NOT NULL;
CREATE TABLE authority_files (
    file TEXT PRIMARY KEY,
    records INTEGER NOT NULL
) WITHOUT ROWID;

-- What an authority service answered.
CREATE TABLE online_answers (
    question TEXT PRIMARY KEY,
    answer TEXT NOT NULL,
    asked_at REAL NOT NULL
) WITHOUT ROWID;
