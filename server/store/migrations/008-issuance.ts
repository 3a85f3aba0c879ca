export const issuance = `
CREATE TABLE exchanges (
  id TEXT NOT NULL UNIQUE,
  tenant TEXT NOT NULL,
  kind TEXT NOT NULL,
  status TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  expires_at INTEGER NOT NULL,
  details TEXT NOT NULL
) STRICT;
CREATE INDEX exchanges_by_age ON exchanges (tenant, created_at);
CREATE INDEX exchanges_by_expiry ON exchanges (expires_at);

-- Both are JSON. A pass's offer has no terms.
ALTER TABLE offers ADD COLUMN terms TEXT;
ALTER TABLE offers ADD COLUMN progress TEXT;
UPDATE offers SET token_expires_at = 0 WHERE state = 'issued';
ALTER TABLE offers DROP COLUMN issued;

-- What any kiosk of the venue has set an entry of its lists to, other than through a pass.
CREATE TABLE credential_statuses (
  list_id TEXT NOT NULL,
  idx INTEGER NOT NULL,
  tenant TEXT NOT NULL,
  status INTEGER NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (list_id, idx)
) STRICT, WITHOUT ROWID;
`
