-- Batches under review. The upload and the choices of fixes are the users'; the rest can be worked out again.

CREATE TABLE batches (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    who TEXT NOT NULL,
    made_at TEXT NOT NULL,
    options TEXT NOT NULL,
    inbox INTEGER NOT NULL DEFAULT 0,  -- it grows, a record at a time
    state TEXT NOT NULL,  -- receiving, reading, ready, failed or deleting
    error TEXT NOT NULL DEFAULT '',
    format TEXT NOT NULL DEFAULT '',
    digest TEXT NOT NULL DEFAULT '',
    size INTEGER NOT NULL DEFAULT 0,
    bytes_read INTEGER NOT NULL DEFAULT 0,
    records INTEGER NOT NULL DEFAULT 0,
    revision INTEGER NOT NULL,  -- what changed in the store up to here is in its rows, or in batch_stale
    program TEXT NOT NULL  -- a digest of the code and tables that examined it
);

CREATE TABLE batch_chunks (
    batch INTEGER NOT NULL,
    number INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (batch, number)
);

CREATE TABLE batch_records (
    batch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    title TEXT NOT NULL,
    search TEXT NOT NULL,
    trouble TEXT NOT NULL,  -- '', unreadable, unwritten, or oversize for one that ISO 2709 cannot hold
    why TEXT NOT NULL,
    data BLOB NOT NULL,  -- a file of this one record, deflated
    PRIMARY KEY (batch, position)
);
CREATE INDEX batch_records_by_id ON batch_records (batch, id);
CREATE INDEX batch_records_in_trouble ON batch_records (batch, trouble, position) WHERE trouble != '';

-- Records to examine again, the lowest rank first.
CREATE TABLE batch_stale (
    batch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    rank INTEGER NOT NULL,
    PRIMARY KEY (batch, position)
) WITHOUT ROWID;
CREATE INDEX batch_stale_by_rank ON batch_stale (batch, rank, position);

-- A distinct heading with one outcome. A row that loses its last use stays, so that its id does.
CREATE TABLE batch_rows (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    batch INTEGER NOT NULL,
    heading_key TEXT NOT NULL,
    state TEXT NOT NULL,  -- waiting, applied or skipped
    variant TEXT NOT NULL,  -- the parallel that is applied, or the reason for skipping
    reason TEXT NOT NULL,
    uses INTEGER NOT NULL DEFAULT 0,
    search TEXT NOT NULL,
    position INTEGER NOT NULL,  -- of the record that stands for the others
    proposal TEXT,  -- what that record gives, kept while the heading waits
    UNIQUE (batch, heading_key, state, variant)
);
CREATE INDEX batch_rows_by_use ON batch_rows (batch, state, uses DESC, id, reason) WHERE uses > 0;

CREATE TABLE batch_uses (
    batch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    nth INTEGER NOT NULL,
    row INTEGER NOT NULL,
    PRIMARY KEY (batch, position, nth)
) WITHOUT ROWID;
CREATE INDEX batch_uses_by_row ON batch_uses (row, position);

CREATE TABLE batch_findings (
    batch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    key TEXT NOT NULL,
    rule TEXT NOT NULL,
    state TEXT NOT NULL,  -- open, fixed or dismissed
    fixable INTEGER NOT NULL,
    PRIMARY KEY (batch, position, key)
) WITHOUT ROWID;
CREATE INDEX batch_findings_by_rule ON batch_findings (batch, rule, state, fixable);

CREATE TABLE batch_choices (
    batch INTEGER NOT NULL,
    position INTEGER NOT NULL,
    key TEXT NOT NULL,
    choice TEXT NOT NULL,  -- fixed or dismissed
    who TEXT NOT NULL,
    made_at TEXT NOT NULL,
    PRIMARY KEY (batch, position, key)
) WITHOUT ROWID;

-- Kept by the triggers below, so that no page counts a large batch.
CREATE TABLE batch_counts (
    batch INTEGER NOT NULL,
    state TEXT NOT NULL,  -- of a heading, or of a finding
    reason TEXT NOT NULL,  -- a heading's reason, or a finding's rule
    items INTEGER NOT NULL,
    uses INTEGER NOT NULL,  -- of findings, how many have a fix
    PRIMARY KEY (batch, state, reason)
) WITHOUT ROWID;

CREATE TRIGGER batch_use_added AFTER INSERT ON batch_uses BEGIN
    UPDATE batch_rows SET uses = uses + 1 WHERE id = new.row;
END;
CREATE TRIGGER batch_use_removed AFTER DELETE ON batch_uses BEGIN
    UPDATE batch_rows SET uses = uses - 1 WHERE id = old.row;
END;
CREATE TRIGGER batch_row_changed AFTER UPDATE OF uses, reason ON batch_rows BEGIN
    UPDATE batch_counts SET items = items - (old.uses > 0), uses = uses - old.uses
        WHERE batch = old.batch AND state = old.state AND reason = old.reason;
    INSERT INTO batch_counts VALUES (new.batch, new.state, new.reason, new.uses > 0, new.uses)
        ON CONFLICT (batch, state, reason) DO UPDATE SET items = items + excluded.items, uses = uses + excluded.uses;
END;
CREATE TRIGGER batch_finding_added AFTER INSERT ON batch_findings BEGIN
    INSERT INTO batch_counts VALUES (new.batch, new.state, new.rule, 1, new.fixable)
        ON CONFLICT (batch, state, reason) DO UPDATE SET items = items + 1, uses = uses + excluded.uses;
END;
CREATE TRIGGER batch_finding_removed AFTER DELETE ON batch_findings BEGIN
    UPDATE batch_counts SET items = items - 1, uses = uses - old.fixable
        WHERE batch = old.batch AND state = old.state AND reason = old.rule;
END;

-- Signs the review screen's cookies, so that a restart signs nobody out.
CREATE TABLE secrets (
    name TEXT PRIMARY KEY,
    secret TEXT NOT NULL
) WITHOUT ROWID;
