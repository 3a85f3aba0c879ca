export const reports = `
-- Events whose guests are being erased: all that were issued up to a time.
CREATE TABLE erasure_jobs (
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  issued_until INTEGER NOT NULL,
  PRIMARY KEY (tenant, event_id)
) STRICT, WITHOUT ROWID;
`
