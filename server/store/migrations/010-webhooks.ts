export const webhooks = `
-- One for each outbox job of the kind 'webhook', whose subject is this id.
CREATE TABLE webhook_deliveries (
  id TEXT NOT NULL UNIQUE,
  tenant TEXT NOT NULL,
  type TEXT NOT NULL,
  host TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0,
  last_status INTEGER,
  weight INTEGER NOT NULL,
  subject TEXT,
  sealed_webhook TEXT,
  body TEXT
) STRICT;
CREATE INDEX webhook_deliveries_by_tenant ON webhook_deliveries (tenant);
CREATE INDEX webhook_deliveries_by_subject ON webhook_deliveries (subject) WHERE subject IS NOT NULL;

-- The weight of what waits, so that a scan checks the queue's limit without counting it.
CREATE TABLE webhook_backlogs (
  tenant TEXT NOT NULL,
  type TEXT NOT NULL,
  weight INTEGER NOT NULL,
  PRIMARY KEY (tenant, type)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER webhook_queued AFTER INSERT ON webhook_deliveries BEGIN
  INSERT INTO webhook_backlogs VALUES (NEW.tenant, NEW.type, NEW.weight)
  ON CONFLICT DO UPDATE SET weight = weight + NEW.weight;
END;

CREATE TRIGGER webhook_settled AFTER UPDATE OF state ON outbox
WHEN NEW.kind = 'webhook' AND (NEW.state = 'waiting') != (OLD.state = 'waiting') BEGIN
  UPDATE webhook_backlogs SET weight = webhook_backlogs.weight + iif(NEW.state = 'waiting', 1, -1) * delivery.weight
  FROM webhook_deliveries AS delivery
  WHERE delivery.id = NEW.subject AND webhook_backlogs.tenant = delivery.tenant AND webhook_backlogs.type = delivery.type;
END;

CREATE TRIGGER webhook_pruned AFTER DELETE ON outbox WHEN OLD.kind = 'webhook' BEGIN
  DELETE FROM webhook_deliveries WHERE id = OLD.subject;
END;
`
