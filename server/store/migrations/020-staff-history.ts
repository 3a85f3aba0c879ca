export const staffHistory = `
-- The last admin is found from these entries, which are few among very many.
CREATE INDEX journal_of_staff ON journal (tenant) WHERE type = 'staff-member.saved';

-- API clients can have very many sessions, and other kiosks are told of the rest.
CREATE INDEX access_sessions_by_kind ON access_sessions (kind);
CREATE INDEX access_sessions_by_id ON access_sessions (id);
`
