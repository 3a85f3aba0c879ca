export const listings = `
-- The source that first gave the pass, then a space and its id of the ticket if it has one. Null for a file.
ALTER TABLE passes ADD COLUMN listed_as TEXT;
CREATE INDEX passes_by_listing ON passes (listed_as) WHERE listed_as IS NOT NULL;

-- What a source last said of a pass, where that is not the pass's first save. Erasure deletes the rows.
CREATE TABLE pass_listings (
  id TEXT NOT NULL,
  source TEXT NOT NULL,
  ticket_key TEXT,
  said TEXT,
  import_id TEXT,
  undo TEXT,
  stamp TEXT NOT NULL,
  PRIMARY KEY (id, source)
) STRICT;
CREATE INDEX pass_listings_by_key ON pass_listings (source, ticket_key) WHERE ticket_key IS NOT NULL;

-- Why a source took the pass back, as JSON, and the stamp of the entry that said so.
ALTER TABLE import_statuses ADD COLUMN refund TEXT;
ALTER TABLE import_statuses ADD COLUMN refund_stamp TEXT NOT NULL DEFAULT '';

-- Digests by which an import knows an erased guest's row.
CREATE TABLE erased_traces (
  event_id TEXT NOT NULL,
  digest TEXT NOT NULL,
  pass_id TEXT NOT NULL,
  PRIMARY KEY (event_id, digest, pass_id)
) STRICT, WITHOUT ROWID;

-- Where each pass was last mailed, in lower case. Erasure deletes the row.
CREATE TABLE mailed_addresses (pass_id TEXT PRIMARY KEY, address TEXT NOT NULL, stamp TEXT NOT NULL) STRICT, WITHOUT ROWID;
INSERT INTO mailed_addresses
  SELECT id, lower(email), '' FROM mailed_passes JOIN passes ON id = pass_id WHERE email IS NOT NULL;
CREATE VIEW sent_passes AS SELECT * FROM mailed_passes AS mailed WHERE NOT EXISTS (
  SELECT 1 FROM mailed_addresses JOIN passes AS guest ON guest.id = pass_id
  WHERE pass_id = mailed.pass_id AND address <> lower(guest.email));
`
