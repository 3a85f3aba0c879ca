export const earlyEntries = `
-- See early-entries.ts.
CREATE TABLE journal_early (
  origin TEXT NOT NULL,
  seq INTEGER NOT NULL,
  hlc INTEGER NOT NULL,
  tenant TEXT NOT NULL,
  type TEXT NOT NULL,
  body TEXT NOT NULL,
  subject TEXT NOT NULL,
  PRIMARY KEY (origin, seq)
) STRICT, WITHOUT ROWID;
CREATE INDEX journal_early_by_subject ON journal_early (subject);

-- With IN, SQLite would build a table of these types for each entry that is written.
CREATE INDEX journal_urgent ON journal (origin, seq)
WHERE type = 'pass.status' OR type = 'pass.reissued' OR type = 'credential.status' OR type = 'kiosk.removed';
`
