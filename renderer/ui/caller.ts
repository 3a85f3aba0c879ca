import { staff, type StoredSession } from './session.svelte.ts'

export type Caller = Pick<StoredSession, 'call'>

let current: Caller = staff

/** What a door's work is asked through: the staff's session, or on a phone the engine that also answers alone. */
export const caller: Caller = { call: (name, ...input) => current.call(name, ...input) }

export function callThrough(other: Caller): void {
  current = other
}
