import type { AnswerOf, Arguments } from '../../../shared/api/call.ts'
import type { RouteName } from '../../../shared/api/index.ts'
import type { Door } from '../../../shared/door/doors.ts'
import type { VenueEvent } from '../../../shared/events/events.ts'
import { chooseDoor, kioskDoorId } from '../../ui/scanner/door-choice.ts'
import { staff } from '../../ui/session.svelte.ts'

export type Problem = 'no_events' | 'unknown_door' | 'no_list' | 'storage' | 'other_tab'

/** The door that this phone is. Once started, it also answers every `staff.call` of the page. */
class Phone {
  door = $state.raw<Door>()
  event = $state.raw<Pick<VenueEvent, 'id' | 'name' | 'timeZone' | 'startsAt'>>()
  count = $state.raw<{ inside: number; capacity: number | null }>()
  isAlone = $state(false)
  /** When the list was last known to be current, by this phone's clock. */
  listAt = $state<number>()
  unsent = $state(0)
  /** From 0 to 1, while a list is being loaded. */
  progress = $state<number>()
  problem = $state<Problem>()

  async start(): Promise<void> {
    const door = await chooseDoor(staff, kioskDoorId())
    if (typeof door === 'string') this.problem = door
    else [this.door, this.event] = [door, door.event]
  }

  /** Becomes another door. */
  async choose(lockId: string): Promise<void> {
    history.replaceState(null, '', `?lock=${encodeURIComponent(lockId)}`)
    await this.start()
  }

  call<Name extends RouteName>(
    name: Name,
    ...input: Arguments<Name, { timeoutMs?: number }>
  ): Promise<AnswerOf<Name>> {
    return staff.call(name, ...input)
  }

  /** False, and nothing is done, while entries are unsent. With `anyway` they stay on the phone, and go later. */
  signOut({ anyway = false } = {}): Promise<boolean> {
    const mayLeave = anyway || this.unsent === 0
    if (mayLeave) staff.end()
    return Promise.resolve(mayLeave)
  }
}

export const phone = new Phone()
