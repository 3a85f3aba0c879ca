export const rollCallsAndSales = `
-- Each start and end. Roll calls that ran at the same time are read as one.
CREATE TABLE roll_call_acts (
  event_id TEXT NOT NULL,
  id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  act TEXT NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  unnamed INTEGER NOT NULL,
  PRIMARY KEY (event_id, stamp, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE roll_call_ticks (
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  roll_call_id TEXT NOT NULL,
  id TEXT NOT NULL,
  safe INTEGER NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  PRIMARY KEY (event_id, pass_id, stamp)
) STRICT, WITHOUT ROWID;

-- Who was missing at the end, with the stamp of their last entry.
CREATE TABLE roll_call_missing (
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  roll_call_id TEXT NOT NULL,
  entered TEXT NOT NULL,
  PRIMARY KEY (event_id, pass_id, roll_call_id)
) STRICT, WITHOUT ROWID;

ALTER TABLE passes ADD COLUMN walk_up INTEGER NOT NULL DEFAULT 0;

-- A sale has the id of its pass, and keeps the price as it was.
CREATE TABLE sales (
  id TEXT PRIMARY KEY,
  event_id TEXT NOT NULL,
  lock_id TEXT NOT NULL,
  verdict_id TEXT NOT NULL,
  name TEXT NOT NULL,
  amount INTEGER NOT NULL,
  currency TEXT NOT NULL,
  method TEXT NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  stamp TEXT NOT NULL
) STRICT;
CREATE INDEX sales_by_event ON sales (event_id, at);

CREATE TABLE sales_taken_back (id TEXT PRIMARY KEY, at INTEGER NOT NULL, by TEXT NOT NULL, stamp TEXT NOT NULL) STRICT;
`
