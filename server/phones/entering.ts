import { toIso } from '../../shared/base/clock.ts'
import { WHOLE_EVENT } from '../../shared/door/passages.ts'
import type { HeldReason } from '../../shared/door/phones.ts'
import type { Deed } from '../../shared/phone/deeds.ts'
import { ApiError } from '../base/errors.ts'
import { describeFault } from '../base/log.ts'
import type { Core } from '../door/core.ts'
import type { Clicker } from '../occupancy/clicker.ts'
import type { RollCalls } from '../roll-call/roll-calls.ts'
import { isStorageFault } from '../store/store.ts'
import { type Doer, enterUndo, enterVerdict, isOwnUndo, undoneBy } from './verdicts.ts'

export type EnteringParts = Core & { clicker: Clicker; rollCalls: RollCalls }

/** What an admin's word sets aside. */
function objectionTo(parts: EnteringParts, { principal }: Doer, deed: Deed): HeldReason | undefined {
  const { tenant, roles } = principal
  const needsDoor = deed.kind === 'verdict' || deed.kind === 'click'
  if (needsDoor && !parts.doors.find(tenant, deed.lockId)) return 'door_gone'
  if (roles.includes('door:correct')) return undefined
  if (deed.kind === 'verdict' && deed.overrode) return 'not_allowed'
  if (deed.kind === 'undo' && !isOwnUndo(principal, undoneBy(parts, tenant, deed), deed)) return 'not_allowed'
  return undefined
}

/** Each feature passes over a deed that it already has. A removed door's deeds count for its event as a whole. */
async function enter(parts: EnteringParts, doer: Doer, deed: Deed): Promise<unknown> {
  const { doors, events, clicker, rollCalls } = parts
  const { principal, timeline } = doer
  const door = doors.find(principal.tenant, deed.lockId)
  const event = events.get(principal.tenant, door?.eventId ?? deed.eventId)
  const past = (): { at: number; place: string } => ({ at: deed.at, place: timeline.place(deed) })
  switch (deed.kind) {
    case 'verdict':
      return enterVerdict(parts, doer, deed, event, door?.rules.area ?? WHOLE_EVENT)
    case 'undo':
      return enterUndo(parts, doer, deed)
    case 'click':
      return clicker.click(principal.tenant, door?.id ?? event.lockId, {
        id: deed.id,
        change: deed.change,
        at: toIso(deed.at),
      })
    case 'roll-start':
      return rollCalls.start(principal, event.id, deed.id, past())
    case 'tick': {
      const { id, passId, safe } = deed
      return rollCalls.tick(principal, event.id, deed.rollCallId, [{ id, passId, safe }], past())
    }
    case 'roll-end':
      return rollCalls.end(principal, event.id, deed.rollCallId, past())
  }
}

/** Enters a deed, or says why it cannot be. Only a failing disk throws. */
export async function tryToEnter(
  parts: EnteringParts,
  doer: Doer,
  deed: Deed,
  { isAccepted = false } = {},
): Promise<HeldReason | undefined> {
  try {
    const objection = isAccepted ? undefined : objectionTo(parts, doer, deed)
    if (!objection) await enter(parts, doer, deed)
    return objection
  } catch (error) {
    if (isStorageFault(error)) throw error
    if (!(error instanceof ApiError))
      parts.log(`A phone's ${deed.kind} could not be entered: ${describeFault(error)}`)
    return 'refused'
  }
}
