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

CREATE INDEX journal_urgent ON journal (origin, seq)
WHERE type IN ('pass.status', 'pass.reissued', 'credential.status', 'kiosk.removed');
`
