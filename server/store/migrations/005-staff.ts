export const staff = `
ALTER TABLE access_sessions ADD COLUMN id TEXT NOT NULL DEFAULT '';
UPDATE access_sessions SET id = lower(hex(randomblob(10)));
-- A paired device has no account: its name and role are its session's.
ALTER TABLE access_sessions ADD COLUMN name TEXT;
ALTER TABLE access_sessions ADD COLUMN role TEXT;
-- The session and the account that started a kiosk.
ALTER TABLE access_sessions ADD COLUMN parent TEXT;
ALTER TABLE access_sessions ADD COLUMN made_by TEXT;
ALTER TABLE access_sessions ADD COLUMN browser TEXT;
ALTER TABLE access_sessions ADD COLUMN since INTEGER NOT NULL DEFAULT 0;
ALTER TABLE access_sessions ADD COLUMN seen_at INTEGER NOT NULL DEFAULT 0;
UPDATE access_sessions SET since = unixepoch() * 1000, seen_at = unixepoch() * 1000;

-- What stands before the dot in an action's name.
ALTER TABLE audit_log ADD COLUMN topic TEXT
  AS (substr(entry ->> 'action', 1, instr(entry ->> 'action', '.') - 1));
CREATE INDEX audit_log_by_topic ON audit_log (tenant, topic, stamp);
`
