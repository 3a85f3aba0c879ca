export const clicks = `
-- People counted by hand. A click that was handed in late has the stamp of the moment when it was made.
CREATE TABLE clicks (
  event_id TEXT NOT NULL,
  id TEXT NOT NULL,
  area TEXT NOT NULL,
  stamp TEXT NOT NULL,
  at INTEGER NOT NULL,
  day TEXT NOT NULL,
  change INTEGER NOT NULL,
  PRIMARY KEY (event_id, id)
) STRICT, WITHOUT ROWID;
CREATE INDEX clicks_by_area ON clicks (event_id, area, stamp);

CREATE TABLE count_corrections (
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  stamp TEXT NOT NULL,
  id TEXT NOT NULL,
  at INTEGER NOT NULL,
  day TEXT NOT NULL,
  inside INTEGER NOT NULL,
  by TEXT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (event_id, area, stamp)
) STRICT, WITHOUT ROWID;

-- What clicks and the correction in force add to head_counts. Without such a correction, corrected is empty.
CREATE TABLE hand_counts (
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  change INTEGER NOT NULL,
  corrected TEXT NOT NULL,
  PRIMARY KEY (event_id, area)
) STRICT, WITHOUT ROWID;
`
