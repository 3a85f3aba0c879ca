/** Whether a journal that has come as far as `heads` has the fact. */
export const holds = (heads, { origin, seq }) => (heads[origin] ?? 0) >= seq
export const ofKind = (kind, facts) => facts.filter((fact) => fact.kind === kind)
