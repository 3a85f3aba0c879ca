export const applications = `
CREATE TABLE applications (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  manifest_id TEXT NOT NULL,
  subject TEXT NOT NULL,
  event_id TEXT,
  stamp TEXT NOT NULL DEFAULT '~',
  received_at INTEGER NOT NULL DEFAULT 0,
  state TEXT NOT NULL DEFAULT 'waiting',
  decision_stamp TEXT NOT NULL DEFAULT '~',
  decided_by TEXT,
  outcome TEXT,
  evidence TEXT
);
CREATE INDEX applications_by_subject ON applications (subject);
CREATE INDEX applications_by_manifest ON applications (tenant, manifest_id);
CREATE INDEX applications_by_state ON applications (tenant, state, manifest_id, stamp) WHERE evidence IS NOT NULL;
CREATE INDEX applications_by_event ON applications (event_id) WHERE evidence IS NOT NULL;
`
