export const mail = `
CREATE TABLE outbox (
  id TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  tenant TEXT NOT NULL,
  destination TEXT NOT NULL,
  subject TEXT NOT NULL,
  state TEXT NOT NULL DEFAULT 'waiting',
  attempts INTEGER NOT NULL DEFAULT 0,
  reason TEXT,
  due_at INTEGER NOT NULL,
  changed_at INTEGER NOT NULL
) STRICT;
CREATE INDEX outbox_due ON outbox (kind, tenant, destination, due_at) WHERE state = 'waiting';
CREATE INDEX outbox_by_state ON outbox (kind, tenant, state, changed_at);
CREATE INDEX outbox_by_subject ON outbox (subject, kind, tenant);
CREATE INDEX outbox_finished ON outbox (kind, changed_at) WHERE state != 'waiting';

-- Outlives the outbox's pruning, so that nobody is sent the same pass twice.
CREATE TABLE mailed_passes (
  pass_id TEXT PRIMARY KEY,
  generation INTEGER NOT NULL,
  sent_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
`
