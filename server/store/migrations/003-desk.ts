export const desk = `
CREATE TABLE erased_subjects (subject TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

CREATE TABLE audit_log (
  tenant TEXT NOT NULL,
  stamp TEXT NOT NULL,
  subject TEXT,
  entry TEXT NOT NULL,
  remark TEXT,
  PRIMARY KEY (tenant, stamp)
) STRICT, WITHOUT ROWID;
CREATE INDEX audit_log_remarks ON audit_log (subject) WHERE remark IS NOT NULL;

CREATE TABLE pass_notes (
  id TEXT NOT NULL,
  tenant TEXT NOT NULL,
  text TEXT NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (id, tenant)
) STRICT, WITHOUT ROWID;

CREATE TABLE undone_verdicts (
  id TEXT PRIMARY KEY,
  stamp TEXT NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- A guest is counted under the day of their first entry as arrived, and of their last as inside.
CREATE TABLE head_counts (
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  day TEXT NOT NULL,
  inside INTEGER NOT NULL,
  arrived INTEGER NOT NULL,
  PRIMARY KEY (event_id, area, day)
) STRICT, WITHOUT ROWID;
`
