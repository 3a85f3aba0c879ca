export const passEdits = `
-- The stamp of the last change to each of a pass's details. Null where all have the row's stamp.
ALTER TABLE passes ADD COLUMN edits TEXT;
`
