import type { Direction } from './verdict.ts'

/** The area of the event's own doors. */
export const WHOLE_EVENT = ''

/** Where logins to websites are counted. The export of entries shows this name. */
export const LOGIN_AREA = '(website logins)'

/** A pass at one event. */
export interface PassAtEvent {
  eventId: string
  passId: string
}

/** A time that a pass went through a door. */
export interface Passage {
  /** The id of its verdict. */
  id: string
  at: number
  lockId: string
  direction: Direction
  area: string
  /** The event's day at the time, by its computer's clock. */
  day: string
  /** Its place in the journal. */
  stamp: string
  /**
   * Set on the exit of a guest who was not inside, to the stamp of their last entry. The exit ends no entry up to that
   * one, even if their real exit is undone. It does end a later entry that its door had not heard of.
   */
  spares?: string | null
}
