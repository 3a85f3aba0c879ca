// Journaled tables have no foreign keys: another computer's entries may arrive in any order.
export const door = `
CREATE TABLE local_settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;

CREATE TABLE journal (
  origin TEXT NOT NULL,
  seq INTEGER NOT NULL,
  hlc INTEGER NOT NULL,
  tenant TEXT NOT NULL,
  type TEXT NOT NULL,
  body TEXT NOT NULL,
  PRIMARY KEY (origin, seq)
) STRICT, WITHOUT ROWID;

CREATE TABLE journal_personal (
  origin TEXT NOT NULL,
  seq INTEGER NOT NULL,
  subject TEXT NOT NULL,
  data TEXT NOT NULL,
  PRIMARY KEY (origin, seq)
) STRICT, WITHOUT ROWID;
CREATE INDEX journal_personal_by_subject ON journal_personal (subject);

CREATE TABLE records (
  tenant TEXT NOT NULL,
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  first_stamp TEXT NOT NULL,
  stamp TEXT NOT NULL,
  value TEXT,
  PRIMARY KEY (tenant, kind, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE access_sessions (
  token_hash TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  kind TEXT NOT NULL,
  subject TEXT NOT NULL,
  seal TEXT NOT NULL,
  expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX access_sessions_by_expiry ON access_sessions (expires_at);

CREATE TABLE private_keys (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  purpose TEXT NOT NULL,
  pkcs8 TEXT NOT NULL
) STRICT;

CREATE TABLE signers (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  key_id TEXT NOT NULL REFERENCES private_keys,
  issuer TEXT NOT NULL,
  x5c TEXT NOT NULL
) STRICT;

CREATE TABLE status_lists (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  signer_id TEXT NOT NULL REFERENCES signers,
  bits INTEGER NOT NULL,
  size INTEGER NOT NULL,
  shuffle_key TEXT NOT NULL,
  used INTEGER NOT NULL
) STRICT;

CREATE TABLE status_entries (
  tenant TEXT NOT NULL,
  subject TEXT NOT NULL,
  list_id TEXT NOT NULL REFERENCES status_lists,
  idx INTEGER NOT NULL,
  status INTEGER NOT NULL,
  PRIMARY KEY (tenant, subject, list_id, idx)
) STRICT, WITHOUT ROWID;
CREATE INDEX status_entries_set ON status_entries (list_id, idx, status) WHERE status <> 0;

CREATE TABLE offers (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  subject TEXT NOT NULL,
  configuration_id TEXT NOT NULL,
  code TEXT NOT NULL,
  state TEXT NOT NULL,
  token_hash TEXT,
  token_expires_at INTEGER,
  issued TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX offers_by_subject ON offers (subject);

CREATE TABLE passes (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  name TEXT NOT NULL,
  email TEXT,
  tier TEXT,
  barcode TEXT,
  barcode_generation INTEGER NOT NULL,
  issued_at INTEGER NOT NULL,
  search TEXT NOT NULL,
  stamp TEXT NOT NULL
) STRICT;
CREATE INDEX passes_by_event ON passes (event_id, issued_at);
CREATE INDEX passes_by_search ON passes (event_id, search);
CREATE INDEX passes_by_tier ON passes (event_id, tier) WHERE tier IS NOT NULL;
CREATE INDEX passes_by_barcode ON passes (barcode) WHERE barcode IS NOT NULL;

-- Apart from passes, since a revocation may arrive before its pass. No row means valid and generation 0.
CREATE TABLE pass_states (
  tenant TEXT NOT NULL,
  id TEXT NOT NULL,
  status TEXT NOT NULL DEFAULT 'valid',
  status_stamp TEXT NOT NULL DEFAULT '',
  generation INTEGER NOT NULL DEFAULT 0,
  wallet_generation INTEGER NOT NULL DEFAULT -1,
  PRIMARY KEY (tenant, id)
) STRICT, WITHOUT ROWID;

CREATE TABLE verdicts (
  lock_id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  id TEXT NOT NULL,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  day TEXT NOT NULL,
  at INTEGER NOT NULL,
  reason TEXT NOT NULL,
  decision TEXT NOT NULL,
  direction TEXT NOT NULL,
  look INTEGER NOT NULL,
  pass_id TEXT,
  scan_id TEXT,
  remark TEXT,
  details TEXT NOT NULL,
  PRIMARY KEY (lock_id, stamp)
) STRICT, WITHOUT ROWID;
CREATE INDEX verdicts_by_pass ON verdicts (pass_id, decision, stamp) WHERE pass_id IS NOT NULL;
CREATE INDEX verdicts_by_scan ON verdicts (scan_id) WHERE scan_id IS NOT NULL;
`
