export const phones = `
-- A request and a phone's own verdict for it are one entry. This keeps the one that gave way, and if both said the
-- same, the one that stands for it.
CREATE TABLE outranked_verdicts (
  id TEXT PRIMARY KEY,
  twin_id TEXT,
  scan_id TEXT NOT NULL,
  pass_id TEXT
) STRICT, WITHOUT ROWID;
CREATE INDEX outranked_verdicts_by_scan ON outranked_verdicts (scan_id);

DROP VIEW kept_answers;
CREATE VIEW kept_answers AS SELECT step_answers.*, ifnull(text, '') AS text,
    (SELECT min(verdict_id IN (SELECT id FROM undone_verdicts) OR verdict_id IN (SELECT id FROM outranked_verdicts))
      FROM used_answers WHERE answer_id = step_answers.id) AS is_undone
  FROM step_answers LEFT JOIN step_texts USING (tenant, digest);

-- What phones handed in, and no computer could enter. deed and said are JSON. Erasing the subject clears said.
CREATE TABLE held_deeds (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  phone_id TEXT NOT NULL,
  stamp TEXT NOT NULL,
  at INTEGER NOT NULL,
  why TEXT NOT NULL,
  deed TEXT NOT NULL,
  subject TEXT NOT NULL,
  said TEXT
) STRICT;
CREATE INDEX held_deeds_by_phone ON held_deeds (phone_id, stamp);
CREATE INDEX held_deeds_by_subject ON held_deeds (subject);

-- Held deeds that an admin has accepted or discarded.
CREATE TABLE settled_deeds (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;
`
