import type { Deadline } from './deadline.ts'

/** One contact that opens a gate. No method outlasts its deadline, or tries twice. */
export interface Relay {
  set(on: boolean, deadline: Deadline): Promise<void>
  /** Throws if the relay is out of reach. It switches nothing. */
  probe(deadline: Deadline): Promise<void>
}
