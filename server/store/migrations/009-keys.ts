export const keys = `
-- The id that the API shows. It is the tenant's own, and so two tenants may use the same.
ALTER TABLE private_keys ADD name TEXT NOT NULL DEFAULT '';
ALTER TABLE private_keys ADD description TEXT NOT NULL DEFAULT '';
ALTER TABLE private_keys ADD created_at INTEGER;
ALTER TABLE private_keys ADD is_default INTEGER NOT NULL DEFAULT 0;
-- An outside authority's certificates, as x5c. Without them the venue's authority certifies the key.
ALTER TABLE private_keys ADD chain TEXT;
-- A deleted key that has signed keeps its row, without the private part.
ALTER TABLE private_keys ADD deleted INTEGER NOT NULL DEFAULT 0;
ALTER TABLE private_keys RENAME pkcs8 TO sealed;
UPDATE private_keys SET name = id, is_default = rowid IN (SELECT max(rowid) FROM private_keys GROUP BY tenant, purpose);
CREATE UNIQUE INDEX private_keys_by_name ON private_keys (tenant, name);
CREATE UNIQUE INDEX default_keys ON private_keys (tenant, purpose) WHERE is_default;

ALTER TABLE signers ADD imported INTEGER NOT NULL DEFAULT 0;
ALTER TABLE signers ADD used INTEGER NOT NULL DEFAULT 1;
`
