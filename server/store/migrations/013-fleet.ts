export const fleet = `
CREATE TABLE kiosks (
  id TEXT PRIMARY KEY,
  stamp TEXT NOT NULL,
  signing_key TEXT NOT NULL,
  box_key TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE kiosk_removals (
  kiosk TEXT PRIMARY KEY,
  stamp TEXT NOT NULL,
  at INTEGER NOT NULL,
  passes TEXT NOT NULL,
  last_seq INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- Other kiosks' signatures on their entries, kept so that those can be passed on.
CREATE TABLE journal_batches (
  origin TEXT NOT NULL,
  last INTEGER NOT NULL,
  first INTEGER NOT NULL,
  digests TEXT NOT NULL,
  signature TEXT NOT NULL,
  PRIMARY KEY (origin, last)
) STRICT, WITHOUT ROWID;

-- Erased with the data, after which its digest tells nothing.
ALTER TABLE journal_personal ADD COLUMN salt TEXT NOT NULL DEFAULT '';

-- Entries of a newer version's making. They are passed on, and applied after an update.
CREATE TABLE journal_unapplied (
  origin TEXT NOT NULL,
  seq INTEGER NOT NULL,
  PRIMARY KEY (origin, seq)
) STRICT, WITHOUT ROWID;
`
