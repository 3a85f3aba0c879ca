import { z } from 'zod'
import { ApiError } from '../base/errors.ts'
import type { Core } from '../door/core.ts'
import type { Programme } from './programme.ts'

type Parts = Core & { programme: Programme }

const IS_ENTERED = 'is-event-entered'
const Question = z.object({ tenant: z.string(), id: z.string(), asked: z.array(z.string()) })
type Question = z.infer<typeof Question>
const Answer = z.object({ isEntered: z.boolean(), heard: z.array(z.string()) })
type Answer = z.infer<typeof Answer>

const STANDING_ADMIT =
  "decision = 'admit' AND NOT look AND verdicts.id NOT IN (SELECT id FROM undone_verdicts)"
/** A click cannot be undone, so this many people counted in by hand are taken for a try of the buttons. */
const STRAY_CLICKS = 10
/** An entry that was undone does not count. One with the event's pass at another event does, and so does a count by hand. */
const ENTRY = `SELECT 1 FROM visits WHERE event_id = @id AND entries > 0
  UNION ALL SELECT 1 FROM verdicts WHERE lock_id IN (SELECT value FROM json_each(@doors)) AND ${STANDING_ADMIT}
  UNION ALL SELECT 1 FROM passes JOIN verdicts ON pass_id = passes.id WHERE passes.event_id = @id AND ${STANDING_ADMIT}
  UNION ALL SELECT 1 WHERE (SELECT total(change) FROM clicks WHERE event_id = @id AND change > 0) > ${STRAY_CLICKS}
  UNION ALL SELECT 1 FROM count_corrections WHERE event_id = @id AND inside > ${STRAY_CLICKS}
  LIMIT 1`

function isEntered({ store, programme }: Parts, tenant: string, id: string): boolean {
  return !!store.get(ENTRY, {
    id,
    doors: JSON.stringify(programme.doorsOf(tenant, id).map((door) => door.id)),
  })
}

/** Computers may reach each other only through the host, so each passes the question on to those not yet asked. */
async function askAround(parts: Parts, { tenant, id, asked }: Question): Promise<Answer> {
  const { fleet } = parts
  const self = fleet.identity.id
  const reached = fleet.members
    .others()
    .map((other) => other.id)
    .filter((other) => fleet.reaches(other) && !asked.includes(other))
  const question = { tenant, id, asked: [...asked, self, ...reached] }
  const ask = async (other: string): Promise<Answer> =>
    Answer.parse(await fleet.ask(other, IS_ENTERED, question, fleet.timeouts.quiet))
  const answers = await Promise.all(reached.map((other) => ask(other).catch(() => undefined)))
  return {
    isEntered: answers.some((answer) => answer?.isEntered) || isEntered(parts, tenant, id),
    heard: [self, ...answers.flatMap((answer) => answer?.heard ?? [])],
  }
}

export function answerAboutEntries(parts: Parts): void {
  parts.fleet.answers.set(IS_ENTERED, (_from, question) => askAround(parts, Question.parse(question)))
}

/** Erasing is final, and an entry at another computer may not have arrived yet. So each of them is asked. */
async function checkNobodyEntered(parts: Parts, tenant: string, id: string): Promise<void> {
  const { fleet } = parts
  const answer = await askAround(parts, { tenant, id, asked: [] })
  if (answer.isEntered)
    throw new ApiError(409, 'event_entered', 'Guests of this event have come in. Archive it instead.')
  if (
    fleet.syncStatus === 'removed' ||
    fleet.members.others().every((other) => answer.heard.includes(other.id))
  )
    return
  throw new ApiError(
    409,
    'computers_apart',
    "One of the venue's computers did not answer, and it may have let a guest in. Try again, or archive the event.",
  )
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
