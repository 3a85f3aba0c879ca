export const stepAnswers = `
-- A waiver is long, and every guest accepts the same one, so each wording is kept once.
CREATE TABLE step_texts (
  tenant TEXT NOT NULL,
  digest TEXT NOT NULL,
  text TEXT NOT NULL,
  PRIMARY KEY (tenant, digest)
) STRICT;

-- Erasure clears value and signature, which are JSON. The row stays, so that the cash-up still adds up.
CREATE TABLE step_answers (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  lock_id TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  step_id TEXT NOT NULL,
  kind TEXT NOT NULL,
  digest TEXT NOT NULL,
  amount INTEGER,
  paid_by TEXT,
  at INTEGER NOT NULL,
  by TEXT NOT NULL,
  by_guest INTEGER NOT NULL,
  stamp TEXT NOT NULL,
  value TEXT,
  signature TEXT
) STRICT;
CREATE INDEX step_answers_by_pass ON step_answers (pass_id, event_id);
CREATE INDEX step_answers_by_event ON step_answers (event_id, stamp);

-- The entry that an answer first let in. Computers that are apart can each have one.
CREATE TABLE used_answers (
  answer_id TEXT NOT NULL,
  verdict_id TEXT NOT NULL,
  PRIMARY KEY (answer_id, verdict_id)
) STRICT, WITHOUT ROWID;

-- is_undone is null for an answer that no entry has used yet.
CREATE VIEW kept_answers AS SELECT step_answers.*, ifnull(text, '') AS text,
    (SELECT min(verdict_id IN (SELECT id FROM undone_verdicts)) FROM used_answers WHERE answer_id = step_answers.id)
      AS is_undone
  FROM step_answers LEFT JOIN step_texts USING (tenant, digest);
`
