export const imports = `
ALTER TABLE passes ADD COLUMN imported INTEGER NOT NULL DEFAULT 0;

-- Set where the barcode is a link that holds a ticket's key. One index finds both kinds.
ALTER TABLE passes ADD COLUMN link_key TEXT;
DROP INDEX passes_by_barcode;
CREATE INDEX passes_by_barcode ON passes (coalesce(link_key, barcode)) WHERE barcode IS NOT NULL;

-- A row here commits an import: its staged file is then applied to the end, whatever happens.
CREATE TABLE pending_imports (
  id TEXT PRIMARY KEY,
  tenant TEXT NOT NULL,
  event_id TEXT NOT NULL,
  at INTEGER NOT NULL,
  total INTEGER NOT NULL,
  done INTEGER NOT NULL DEFAULT 0,
  position INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The stamp of the last status that an import gave a pass. Any other status is the staff's.
CREATE TABLE import_statuses (id TEXT PRIMARY KEY, status_stamp TEXT NOT NULL) STRICT, WITHOUT ROWID;
`
