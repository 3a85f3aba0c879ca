import type { Principal } from '../../shared/access/access.ts'
import { SECOND } from '../../shared/base/clock.ts'
import { OWN_UNDO_MS } from '../../shared/door/desk.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { VenueEvent } from '../../shared/events/events.ts'
import { eventDay } from '../../shared/events/wall-clock.ts'
import type { UndoDeed, VerdictDeed } from '../../shared/phone/deeds.ts'
import { notFound } from '../base/errors.ts'
import { scannedByOf } from '../door/audience.ts'
import type { Core } from '../door/core.ts'
import { datesOfToday, todayOf } from '../door/today.ts'
import type { LoggedVerdict } from '../door/verdict-log.ts'
import { originOf } from '../store/journal.ts'
import { idFrom } from './phones.ts'
import type { Timeline } from './timeline.ts'

const HISTORY_LENGTH = 200
/** A verdict and its undoing can be dated by two clocks. */
const CLOCK_SLACK = 30 * SECOND

/** The phone whose deeds are being entered. */
export interface Doer {
  principal: Principal
  timeline: Timeline
}

const verdictIdOf = ({ timeline }: Doer, deedId: string): string =>
  idFrom('verdict', timeline.phoneId, deedId)

export function isEntered({ store, verdictLog }: Core, doer: Doer, deed: VerdictDeed): boolean {
  const id = verdictIdOf(doer, deed.id)
  const isLogged = store.get('SELECT 1 FROM verdicts WHERE scan_id = +? AND +id = ?', deed.id, id)
  return !!isLogged || verdictLog.isOutranked(id)
}

/** The stamps of the pass's entries, exits and stops that the phone knew of. */
function knownStamps({ verdictLog }: Core, { timeline }: Doer, { passId, knew = {} }: VerdictDeed): string[] {
  if (!passId) return []
  const { upTo = [], told = [] } = knew
  const besides = verdictLog.admits
    .beyond(passId, upTo)
    .filter(
      ({ id, scanId, stamp }) =>
        originOf(stamp) === timeline.phoneId || told.some((one) => one === id || one === scanId),
    )
  return [...upTo, ...besides.map(({ stamp }) => stamp)].sort()
}

function loggedOf(core: Core, doer: Doer, deed: VerdictDeed, event: VenueEvent, area: string): LoggedVerdict {
  const { principal, timeline } = doer
  const { kind, id: scanId, remark, taken, knew = {}, allowance, generation, continues, ...shown } = deed
  const known = knownStamps(core, doer, deed)
  let place = timeline.place(deed, known)
  while (core.store.get('SELECT 1 FROM verdicts WHERE lock_id = ? AND stamp = ?', deed.lockId, place))
    place = timeline.place(deed, known)
  const dates = allowance?.daily && datesOfToday(todayOf(event, deed.at, core.clocks.spans), event)
  const isPassage = deed.passId && deed.decision === 'admit' && !deed.look
  return {
    ...shown,
    ...{
      id: verdictIdOf(doer, scanId),
      scanId,
      place,
      eventId: event.id,
      area,
      day: eventDay(deed.at, event),
    },
    ...{ alone: true, phone: principal.name, scannedBy: scannedByOf(principal) },
    by: deed.carrier === 'desk' ? principal.name : undefined,
    continues:
      continues && (core.verdictLog.ofScan(principal.tenant, deed.lockId, continues)?.id ?? continues),
    basis: isPassage ? { knew, allowance, generation, dates } : undefined,
    spares: deed.notInside && known.at(-1),
  }
}

function keepAnswers(
  { answerLog }: Core,
  { tenant, name: by }: Principal,
  deed: VerdictDeed,
  logged: LoggedVerdict,
): void {
  const { id, eventId, lockId, passId, at, decision, direction, look } = logged
  if (!passId || look || direction === 'out') return
  const taken = (deed.taken ?? []).flatMap(({ step, answer }) => (answer === false ? [] : { step, answer }))
  const standing = answerLog.past(tenant, eventId, passId).filter((past) => past.at <= at + CLOCK_SLACK)
  const taking = { eventId, lockId, passId, at, by, byGuest: false }
  answerLog.keep(tenant, taking, { taken, standing }, decision === 'admit' ? id : undefined, (stepId) =>
    idFrom('answer', id, stepId),
  )
}

/**
 * Journals a verdict as the phone gave it. It goes to whoever keeps records, and is not announced: the guest has long
 * gone through, so no gate opens and no screen shows it.
 */
export function enterVerdict(
  core: Core,
  doer: Doer,
  deed: VerdictDeed,
  event: VenueEvent,
  area: string,
): void {
  const { store, verdictLog, doorkeeper, audit } = core
  const { principal } = doer
  const { tenant } = principal
  const { passId: subject, overrode } = deed
  if (subject && store.get('SELECT 1 FROM passes WHERE id = ? AND tenant <> ?', subject, tenant))
    throw notFound('pass')
  store.transaction(() => {
    if (isEntered(core, doer, deed)) return
    const logged = loggedOf(core, doer, deed, event, area)
    const isOverride = !!subject && !!overrode && deed.decision === 'admit'
    const remark = isOverride && !core.journal.isErased(subject) ? deed.remark : undefined
    verdictLog.record(tenant, logged, subject && remark ? { subject, data: remark } : undefined)
    // The request arrived after all, and got the same answer.
    if (verdictLog.isOutranked(logged.id)) return
    keepAnswers(core, principal, deed, logged)
    if (isOverride) audit.record(principal, { action: 'entry.overridden', subject, detail: overrode, remark })
    doorkeeper.recording.emit({ tenant, verdict: { ...verdictLog.describe(tenant, logged), remark } })
  })
}

/** The entry or exit that an undo is about. */
export function undoneBy({ verdictLog }: Core, tenant: string, { passId, verdictId }: UndoDeed): Verdict {
  const ids = [verdictId, verdictLog.idOfScan(passId, verdictId)]
  const verdict = verdictLog.ofPass(tenant, passId, HISTORY_LENGTH).find(({ id }) => ids.includes(id))
  if (verdict?.decision !== 'admit' || verdict.look) throw notFound('entry or exit')
  return verdict
}

export function isOwnUndo({ name }: Principal, { carrier, by, at }: Verdict, undo: UndoDeed): boolean {
  return carrier === 'desk' && by === name && Math.abs(undo.at - Date.parse(at)) <= OWN_UNDO_MS + CLOCK_SLACK
}

export function enterUndo(core: Core, { principal, timeline }: Doer, deed: UndoDeed): void {
  const { store, verdictLog, audit } = core
  const { tenant, name: by } = principal
  const { passId, at } = deed
  const { id: verdictId, eventId, direction, undone } = undoneBy(core, tenant, deed)
  if (undone) return
  const stamps = verdictLog.admits.beyond(passId).flatMap(({ id, stamp }) => (id === verdictId ? stamp : []))
  store.transaction(() => {
    verdictLog.undo(tenant, { verdictId, eventId, passId, at, by, place: timeline.place(deed, stamps) })
    audit.record(principal, { action: direction === 'in' ? 'entry.undone' : 'exit.undone', subject: passId })
  })
}
