export const trustedLists = `
ALTER TABLE kept_lists ADD COLUMN kind TEXT NOT NULL DEFAULT 'status';
ALTER TABLE kept_list_tokens ADD COLUMN reading TEXT;
`
