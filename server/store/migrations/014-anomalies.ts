export const anomalies = `
-- Each time that a pass was revoked, suspended or reissued, with what its kiosk knew of the pass.
CREATE TABLE pass_stops (
  pass_id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  tenant TEXT NOT NULL,
  reason TEXT NOT NULL,
  generation INTEGER,
  at INTEGER NOT NULL,
  knew TEXT NOT NULL,
  PRIMARY KEY (pass_id, stamp)
) STRICT, WITHOUT ROWID;

CREATE TABLE anomalies (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  kind TEXT NOT NULL,
  position TEXT NOT NULL,
  verdict_id TEXT NOT NULL,
  rival_id TEXT,
  stop_stamp TEXT,
  may_be_reentry INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX anomalies_by_event ON anomalies (event_id, position);
CREATE INDEX anomalies_by_pass ON anomalies (pass_id);

-- Apart from the anomalies, since a mark can arrive before the entries that it is about.
CREATE TABLE anomaly_marks (
  id TEXT PRIMARY KEY,
  stamp TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  remark TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX anomaly_marks_by_pass ON anomaly_marks (pass_id);
`
