export const authorization = `
-- The session that each token of an outside authorization server has opened. It outlasts that session, so that
-- the token opens no second one. digest and holder are hashes, of the token and of its issuer and subject.
CREATE TABLE outside_tokens (
  tenant TEXT NOT NULL,
  digest TEXT NOT NULL,
  holder TEXT NOT NULL,
  subject TEXT NOT NULL,
  kept_until INTEGER NOT NULL,
  PRIMARY KEY (tenant, digest)
) STRICT, WITHOUT ROWID;
CREATE INDEX outside_tokens_by_holder ON outside_tokens (tenant, holder);
CREATE INDEX outside_tokens_by_age ON outside_tokens (kept_until);
`
