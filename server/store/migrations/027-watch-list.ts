export const watchList = `
-- Each detail has the stamp of its last change. Removing an entry deletes its rows in all three tables.
CREATE TABLE watch_entries (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  added_at INTEGER,
  added_by TEXT,
  name TEXT, name_stamp TEXT NOT NULL DEFAULT '',
  email TEXT, email_stamp TEXT NOT NULL DEFAULT '',
  note TEXT, note_stamp TEXT NOT NULL DEFAULT '',
  until TEXT, until_stamp TEXT NOT NULL DEFAULT ''
) STRICT;

-- The names and the address under which a scan finds an entry.
CREATE TABLE watch_keys (
  tenant TEXT NOT NULL,
  key TEXT NOT NULL,
  entry_id TEXT NOT NULL,
  PRIMARY KEY (tenant, key, entry_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX watch_keys_by_entry ON watch_keys (entry_id);

-- Whether staff found a guest to be someone else than an entry's person. Erasing the guest deletes the row too.
CREATE TABLE watch_namesakes (
  entry_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  name_key TEXT NOT NULL,
  email TEXT,
  is_namesake INTEGER NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (entry_id, pass_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX watch_namesakes_by_pass ON watch_namesakes (pass_id);

-- The arrival of a guest who has a host, under its verdict's id. Erasure deletes the row.
CREATE TABLE host_notices (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  lock_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  host TEXT NOT NULL,
  name_key TEXT,
  stamp TEXT NOT NULL
) STRICT;
CREATE INDEX host_notices_by_pass ON host_notices (pass_id);
CREATE INDEX host_notices_by_host ON host_notices (tenant, name_key, at);

-- The first time that each thing became of a notice: claimed, mailed, refused or seen.
CREATE TABLE host_notice_marks (
  id TEXT NOT NULL,
  mark TEXT NOT NULL,
  at INTEGER NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (id, mark)
) STRICT, WITHOUT ROWID;
`
