export const trust = `
CREATE TABLE kept_lists (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  issuer_id TEXT NOT NULL,
  uri TEXT NOT NULL,
  confirmed_at INTEGER,
  issued_at INTEGER,
  expires_at INTEGER,
  ttl INTEGER,
  digest TEXT,
  summary TEXT,
  validators TEXT NOT NULL DEFAULT '{}',
  next_sync_at INTEGER NOT NULL,
  failures INTEGER NOT NULL DEFAULT 0,
  last_error TEXT
) STRICT, WITHOUT ROWID;

-- Apart, so that reading a list's age never reads its megabytes.
CREATE TABLE kept_list_tokens (
  id TEXT PRIMARY KEY REFERENCES kept_lists ON DELETE CASCADE,
  token TEXT NOT NULL
) STRICT;

CREATE TABLE relied_statuses (
  tenant TEXT NOT NULL,
  stamp TEXT NOT NULL,
  list_id TEXT NOT NULL,
  idx INTEGER NOT NULL,
  verdict_id TEXT NOT NULL,
  lock_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  pass_id TEXT,
  PRIMARY KEY (tenant, stamp, list_id, idx)
) STRICT, WITHOUT ROWID;
`
