import { z } from 'zod'
import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { Programme } from './programme.ts'

type Parts = Core & { programme: Programme }

const IS_ENTERED = 'is-event-entered'
const Question = z.object({ tenant: z.string(), id: z.string() })

const STANDING_ADMIT =
  "decision = 'admit' AND NOT look AND verdicts.id NOT IN (SELECT id FROM undone_verdicts)"
/** An entry that was undone does not count. One with the event's pass at another event does. */
const ENTRY = `SELECT 1 FROM visits WHERE event_id = @id AND entries > 0
  UNION ALL SELECT 1 FROM verdicts WHERE lock_id IN (SELECT value FROM json_each(@doors)) AND ${STANDING_ADMIT}
  UNION ALL SELECT 1 FROM passes JOIN verdicts ON pass_id = passes.id WHERE passes.event_id = @id AND ${STANDING_ADMIT}
  LIMIT 1`

function isEntered({ store, programme }: Parts, { tenant, id }: z.infer<typeof Question>): boolean {
  return !!store.get(ENTRY, {
    id,
    doors: JSON.stringify(programme.doorsOf(tenant, id).map((door) => door.id)),
  })
}

export function answerAboutEntries(parts: Parts): void {
  parts.fleet.answers.set(IS_ENTERED, (_from, question) => isEntered(parts, Question.parse(question)))
}

/** Erasing is final, and an entry at another computer may not have arrived yet. So each of them is asked. */
async function checkNobodyEntered(parts: Parts, tenant: string, id: string): Promise<void> {
  const { fleet } = parts
  const others = fleet.syncStatus === 'removed' ? [] : fleet.members.others()
  const answers = await Promise.all(
    others.map((other) =>
      fleet.ask(other.id, IS_ENTERED, { tenant, id }, fleet.timeouts.quiet).catch(() => undefined),
    ),
  )
  if (answers.includes(true) || isEntered(parts, { tenant, id }))
    throw new ApiError(409, 'event_entered', 'Guests of this event have come in. Archive it instead.')
  if (answers.some((answer) => answer !== false)) {
    throw new ApiError(
      409,
      'computers_apart',
      "One of the venue's computers did not answer, and it may have let a guest in. Try again, or archive the event.",
    )
  }
}

export async function deleteEvent(parts: Parts, tenant: string, id: string): Promise<void> {
  const { store, events, doors, programme, doorRemoving, eventDeleting } = parts
  await checkNobodyEntered(parts, tenant, events.get(tenant, id).id)
  const event = events.get(tenant, id)
  const own = programme.doorsOf(tenant, id)
  const admitting = events.list(tenant).filter(({ alsoAdmits }) => alsoAdmits?.includes(id))
  store.transaction(() => {
    eventDeleting.emit({ tenant, event })
    for (const door of own) {
      doorRemoving.emit({ tenant, door, withEvent: true })
      doors.remove(tenant, door.id)
    }
    for (const other of admitting)
      events.update(tenant, other.id, { alsoAdmits: other.alsoAdmits?.filter((one) => one !== id) })
    events.remove(tenant, id)
  })
}
