import type { AnswerOf, Input } from '../../../shared/api/call.ts'
import type { RouteName } from '../../../shared/api/index.ts'
import type { Principal } from '../../../shared/access/access.ts'
import type { Clock } from '../../../shared/base/clock.ts'
import type { Door } from '../../../shared/door/doors.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import type { HandIn, Receipt } from '../../../shared/phone/deeds.ts'
import type { PhoneStorage } from './storage.ts'

export type NoDoor = 'no_events' | 'unknown_door'

export interface Place {
  door: Door
  event: VenueEvent
}

/** All that the engine needs of a browser, besides `setTimeout`. Requests fail with an `ApiError`. */
export interface Parts {
  /** The phone's own, which may be wrong. */
  clock: Clock
  newId(): string
  storage: PhoneStorage
  session(): { principal: Principal; expiresAt: string } | undefined
  /** Asks the phone's own computer, as the session. */
  send<Name extends RouteName>(
    name: Name,
    input: Input<Name> | undefined,
    timeoutMs?: number,
  ): Promise<AnswerOf<Name>>
  /** Without an address, at the phone's own computer. */
  handIn(body: HandIn, timeoutMs: number, address?: string): Promise<Receipt>
  /** Tonight's counterpart of the door that the phone was given. */
  findDoor(): Promise<Place | NoDoor>
  /** The server says that the session has ended. */
  onSignedOut(): void
  onChange(): void
}
