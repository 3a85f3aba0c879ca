export const passExtras = `
-- Apart from passes, so that a scan reads none of it, and since it may arrive before its pass. Erasure deletes the row.
CREATE TABLE pass_extras (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  order_number TEXT,
  -- Set for a guest and their companions.
  given_party TEXT,
  -- A JSON object of text by label, or null if there is none.
  fields TEXT,
  list_only INTEGER NOT NULL,
  stamp TEXT NOT NULL,
  party TEXT GENERATED ALWAYS AS (coalesce(given_party, 'order ' || order_number))
) STRICT;
-- An import's ids rise, so with their first letter in front it fills one small part of the index after another.
CREATE INDEX pass_extras_by_party ON pass_extras (event_id, unicode(id) % 32, party) WHERE party IS NOT NULL;

-- How many passes have each set of labels, as a JSON array. That is one write for a guest, however many fields they have.
CREATE TABLE label_sets (
  event_id TEXT NOT NULL,
  labels TEXT NOT NULL,
  passes INTEGER NOT NULL,
  PRIMARY KEY (event_id, labels)
) STRICT, WITHOUT ROWID;

-- A guest who has left a list keeps the row, so that an earlier entry that arrives late does not put them back.
CREATE TABLE list_memberships (
  pass_id TEXT NOT NULL,
  list_key TEXT NOT NULL,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  name TEXT NOT NULL,
  listed INTEGER NOT NULL,
  stamp TEXT NOT NULL,
  PRIMARY KEY (pass_id, list_key)
) STRICT, WITHOUT ROWID;
CREATE INDEX list_memberships_by_list ON list_memberships (event_id, list_key, listed) WHERE listed = 1;
CREATE VIEW pass_lists AS SELECT pass_id, list_key, tenant, event_id, name FROM list_memberships WHERE listed = 1;

-- An older version took in a newer one's imports without their orders and fields. They are applied again at start-up.
INSERT OR IGNORE INTO journal_unapplied SELECT origin, seq FROM journal_personal CROSS JOIN journal USING (origin, seq)
WHERE instr(data, '"extras":') AND type = 'pass.saved';

-- Finds "Ada King +1" and "Ada King +2" by their host's name.
CREATE INDEX passes_by_host ON passes (event_id, rtrim(name, '0123456789')) WHERE name GLOB '* +[0-9]*';
`
