export const sharing = `
-- See record-merge.ts.
ALTER TABLE records ADD COLUMN born TEXT NOT NULL DEFAULT '';
ALTER TABLE records ADD COLUMN edits TEXT NOT NULL DEFAULT '{}';
UPDATE records SET born = stamp;

-- The generation of the pass that an offer was made for.
ALTER TABLE offers ADD COLUMN generation INTEGER NOT NULL DEFAULT 0;
UPDATE offers SET generation = pass_states.generation FROM pass_states
WHERE pass_states.tenant = offers.tenant AND pass_states.id = offers.subject;
`
