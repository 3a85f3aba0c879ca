import type Database from 'better-sqlite3'
import { areaKey } from '../../../shared/door/rules.ts'

const TABLES = `
DROP INDEX verdicts_by_pass;
CREATE INDEX verdicts_by_pass ON verdicts (pass_id, decision, substr(stamp, 15), stamp) WHERE pass_id IS NOT NULL;

ALTER TABLE undone_verdicts ADD COLUMN pass_id TEXT NOT NULL DEFAULT '';
CREATE INDEX undone_verdicts_by_pass ON undone_verdicts (pass_id);

-- Each time that everyone was checked out of an event.
CREATE TABLE check_outs (
  event_id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (event_id, stamp)
) STRICT, WITHOUT ROWID;

-- The entries and exits that have not been undone. Here and below, an area goes by its key.
CREATE TABLE passages (
  pass_id TEXT NOT NULL,
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  direction TEXT NOT NULL,
  stamp TEXT NOT NULL,
  id TEXT NOT NULL,
  at INTEGER NOT NULL,
  lock_id TEXT NOT NULL,
  day TEXT NOT NULL,
  kind TEXT,
  spares TEXT,
  PRIMARY KEY (pass_id, event_id, area, direction, stamp)
) STRICT, WITHOUT ROWID;

-- A pass's totals in an area, and its last entry there.
CREATE TABLE visits (
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  area TEXT NOT NULL,
  entries INTEGER NOT NULL,
  returns INTEGER NOT NULL,
  overnights INTEGER NOT NULL,
  has_exit INTEGER NOT NULL,
  id TEXT NOT NULL,
  at INTEGER NOT NULL,
  lock_id TEXT NOT NULL,
  day TEXT NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (event_id, pass_id, area)
) STRICT, WITHOUT ROWID;

-- A pass's entries by quarter of an hour. Under the empty pass, the last entries of all who have not left.
CREATE TABLE period_counts (
  event_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  area TEXT NOT NULL,
  start INTEGER NOT NULL,
  kiosk TEXT NOT NULL,
  hlc INTEGER NOT NULL,
  day TEXT NOT NULL,
  entries INTEGER NOT NULL,
  returns INTEGER NOT NULL,
  PRIMARY KEY (event_id, pass_id, area, start, kiosk, hlc, day)
) STRICT, WITHOUT ROWID;

DROP TABLE head_counts;
CREATE TABLE head_counts (
  event_id TEXT NOT NULL,
  area TEXT NOT NULL,
  inside INTEGER NOT NULL,
  arrived INTEGER NOT NULL,
  PRIMARY KEY (event_id, area)
) STRICT, WITHOUT ROWID;

ALTER TABLE anomalies ADD COLUMN rival_stamp TEXT;
ALTER TABLE anomalies ADD COLUMN mark_id TEXT;
CREATE INDEX anomalies_by_verdict ON anomalies (verdict_id);
CREATE INDEX anomalies_by_rival ON anomalies (rival_id);
`

/** Whether the pass left the area after the entry that `alias` names, and before a stamp. */
const leftAfter = (
  alias: string,
  after: string,
  before: string,
): string => `EXISTS (SELECT 1 FROM passages AS exit
  WHERE exit.pass_id = ${alias}.pass_id AND exit.event_id = ${alias}.event_id AND exit.area IN (${alias}.area, '')
    AND exit.direction = 'out' AND exit.stamp > ${after} AND exit.stamp < ${before})`

const PERIOD = 'at - at % 900000, substr(stamp, 15), hlc_of(stamp) - hlc_of(stamp) % 900000000, day'

const COUNTS = `
UPDATE undone_verdicts SET pass_id = undoing.pass_id
  FROM (SELECT body ->> 'verdictId' AS id, body ->> 'passId' AS pass_id FROM journal WHERE type = 'verdict.undone')
    AS undoing
  WHERE undoing.id = undone_verdicts.id;

INSERT INTO passages
  SELECT pass_id, event_id, area_key(area), direction, stamp, id, at, lock_id, day, NULL, NULL FROM verdicts
  WHERE pass_id IS NOT NULL AND decision = 'admit' AND NOT look AND id NOT IN (SELECT id FROM undone_verdicts);

UPDATE passages SET kind = CASE
    WHEN ${leftAfter('entry', 'entry.previous', 'entry.stamp')} THEN 'return'
    WHEN entry.previous_day <> entry.day THEN 'overnight'
  END
  FROM (
    SELECT pass_id, event_id, area, stamp, day, lag(stamp) OVER own AS previous, lag(day) OVER own AS previous_day
    FROM passages WHERE direction = 'in' WINDOW own AS (PARTITION BY pass_id, event_id, area ORDER BY stamp)
  ) AS entry
  WHERE entry.previous IS NOT NULL AND passages.direction = 'in'
    AND (passages.pass_id, passages.event_id, passages.area, passages.stamp)
      = (entry.pass_id, entry.event_id, entry.area, entry.stamp);

INSERT INTO visits
  SELECT event_id, pass_id, area, count(*), sum(kind IS 'return'), sum(kind IS 'overnight'), 0, id, at, lock_id, day,
    max(stamp)
  FROM passages WHERE direction = 'in' GROUP BY pass_id, event_id, area;
UPDATE visits SET has_exit = 1 WHERE ${leftAfter('visits', 'visits.stamp', "'~'")};

INSERT INTO period_counts
  SELECT event_id, pass_id, area, ${PERIOD}, count(*), sum(kind IS 'return')
  FROM passages WHERE direction = 'in' GROUP BY 1, 2, 3, 4, 5, 6, 7;
INSERT INTO period_counts
  SELECT event_id, '', area, ${PERIOD}, count(*), 0 FROM visits WHERE NOT has_exit GROUP BY 1, 3, 4, 5, 6, 7;
INSERT INTO head_counts SELECT event_id, area, sum(NOT has_exit), count(*) FROM visits GROUP BY event_id, area;

-- Double entries were listed pair by pair. The server finds them afresh when it starts, and their marks stay.
DELETE FROM anomalies WHERE kind = 'double_entry';
REPLACE INTO local_settings
  SELECT 'passes-to-review', json_group_array(json_object('tenant', tenant, 'passId', pass_id)) FROM (
    SELECT tenant, pass_id FROM verdicts WHERE pass_id IS NOT NULL AND decision = 'admit' AND direction = 'in'
    GROUP BY pass_id HAVING count(DISTINCT substr(stamp, 15)) > 1
  );
`

export function visits(db: Database.Database): void {
  db.function('area_key', { deterministic: true }, (area) => areaKey(String(area)))
  db.function('hlc_of', { deterministic: true }, (stamp) => BigInt(`0x${String(stamp).slice(0, 14)}`))
  db.exec(TABLES + COUNTS)
}
