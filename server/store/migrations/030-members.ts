export const members = `
-- Erasure empties the details, from name to search. The row stays for its cards.
CREATE TABLE members (
  id TEXT NOT NULL UNIQUE,
  tenant TEXT NOT NULL,
  design_id TEXT NOT NULL,
  name TEXT,
  number TEXT,
  email TEXT,
  claims TEXT,
  search TEXT,
  details_stamp TEXT NOT NULL DEFAULT '',
  status INTEGER NOT NULL DEFAULT 0,
  status_stamp TEXT NOT NULL DEFAULT '',
  -- Counts the links that were made. Only the latest can be collected.
  round INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX members_by_name ON members (tenant, design_id, search, id) WHERE search IS NOT NULL;
CREATE INDEX members_by_number ON members (tenant, design_id, number) WHERE number IS NOT NULL;

-- What one session issued of one design. Its entries on status lists are JSON.
CREATE TABLE cards (
  session TEXT NOT NULL,
  design_id TEXT NOT NULL,
  tenant TEXT NOT NULL,
  member_id TEXT NOT NULL,
  round INTEGER,
  entries TEXT NOT NULL,
  issued_at INTEGER,
  expires_at INTEGER,
  stamp TEXT NOT NULL,
  PRIMARY KEY (session, design_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX cards_by_member ON cards (member_id);

-- The sessions that this computer opened for members' links.
CREATE TABLE member_sessions (
  session TEXT PRIMARY KEY,
  member_id TEXT NOT NULL,
  round INTEGER NOT NULL,
  details_stamp TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX member_sessions_by_member ON member_sessions (member_id);
`
