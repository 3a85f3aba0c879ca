export const images = `
-- A deleted image keeps its row, without bytes, so that an older upload that arrives later stays deleted.
CREATE TABLE images (
  tenant TEXT NOT NULL,
  name TEXT NOT NULL,
  stamp TEXT NOT NULL,
  type TEXT,
  hash TEXT,
  bytes BLOB,
  PRIMARY KEY (tenant, name)
) STRICT;
`
