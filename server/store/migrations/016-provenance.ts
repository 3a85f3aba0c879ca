// Who issued and bound each pass, and when. That decides what a removed computer's signature is still good for.
export const provenance = `
ALTER TABLE passes ADD COLUMN first_stamp TEXT NOT NULL DEFAULT '';
-- The origin of its first entry, or empty for a guest who came with another credential.
ALTER TABLE passes ADD COLUMN issued_by TEXT NOT NULL DEFAULT '';
UPDATE passes SET first_stamp = first.stamp, issued_by = substr(first.stamp, 15)
  FROM (SELECT body ->> 'id' AS id, min(printf('%014x', hlc) || origin) AS stamp
        FROM journal WHERE type = 'pass.saved' GROUP BY 1) AS first
  WHERE passes.id = first.id;
CREATE INDEX passes_by_issuer ON passes (issued_by);

ALTER TABLE pass_states ADD COLUMN generation_stamp TEXT NOT NULL DEFAULT '';
UPDATE pass_states SET generation_stamp = first.stamp
  FROM (SELECT tenant, body ->> 'id' AS id, body ->> 'generation' AS generation,
          min(printf('%014x', hlc) || origin) AS stamp
        FROM journal WHERE type = 'pass.reissued' GROUP BY 1, 2, 3) AS first
  WHERE (pass_states.tenant, pass_states.id, pass_states.generation) = (first.tenant, first.id, first.generation);

CREATE TABLE pass_bindings (
  tenant TEXT NOT NULL,
  id TEXT NOT NULL,
  generation INTEGER NOT NULL,
  kiosk TEXT NOT NULL,
  -- A digest of the wallet's key, or empty where the entry has none.
  holder TEXT NOT NULL,
  PRIMARY KEY (tenant, id, generation, kiosk, holder)
) STRICT, WITHOUT ROWID;
INSERT OR IGNORE INTO pass_bindings
  SELECT tenant, body ->> 'id', body ->> 'generation', origin, '' FROM journal WHERE type = 'pass.bound';
`
