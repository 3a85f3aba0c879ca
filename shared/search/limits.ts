export const GUEST_STATES = ['expected', 'inside', 'left', 'suspended', 'revoked', 'unsent'] as const
export type GuestState = (typeof GUEST_STATES)[number]

export const GUEST_SORTS = ['name', 'email', 'tier', 'order', 'lists', 'arrived', 'field'] as const
export type GuestSort = (typeof GUEST_SORTS)[number]

export const MAX_ROWS = 50
export const MAX_CHANGED_AT_ONCE = 500
