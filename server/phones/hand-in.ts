import { setImmediate as nextTurn } from 'node:timers/promises'
import { SECOND } from '../../shared/base/clock.ts'
import { type HeldLeft, type HeldReason, MAX_LISTED_DEEDS } from '../../shared/door/phones.ts'
import { Deed, type HandIn, type Receipt } from '../../shared/phone/deeds.ts'
import type { Contacts } from './contacts.ts'
import { type EnteringParts, tryToEnter } from './entering.ts'
import type { HeldDeeds } from './held-deeds.ts'
import type { EnrolledPhone, Phones } from './phones.ts'
import { Timeline } from './timeline.ts'
import { isEntered } from './verdicts.ts'

/** A request can be this long on its way over a poor link, so a smaller lag says nothing about the phone's clock. */
const LONGEST_WAY = 5 * SECOND

export type PhoneParts = EnteringParts & { phones: Phones; contacts: Contacts; heldDeeds: HeldDeeds }

/** Converts the phone's times to this computer's clock. */
function onOwnClock(sentAt: number, now: number): (time: number) => number {
  const lag = now - sentAt
  const error = lag >= 0 && lag <= LONGEST_WAY ? 0 : lag
  return (time) => Math.max(0, Math.min(now, time + error))
}

/** Each deed is a commit of its own, and doors are answered in between. */
export async function handIn(parts: PhoneParts, body: HandIn): Promise<Receipt> {
  const { clock, phones, contacts, heldDeeds } = parts
  const phone = phones.withSecret(body)
  const { tenant } = phone.principal
  const holder = phones.holderOf(phone)
  const doer = { principal: holder ?? phone.principal, timeline: new Timeline(parts, phone.id) }
  const now = clock()
  const timeOf = onOwnClock(body.sentAt, now)

  async function objectionTo(deed: Deed | undefined): Promise<HeldReason | undefined> {
    if (!deed) return 'unreadable'
    if (holder && !body.inherited) return tryToEnter(parts, doer, { ...deed, at: timeOf(deed.at) })
    return deed.kind === 'verdict' && isEntered(parts, doer, deed) ? undefined : 'signed_out'
  }

  const settled: string[] = []
  for (const raw of body.deeds) {
    const why = heldDeeds.has(phone.id, raw.id) ? undefined : await objectionTo(Deed.safeParse(raw).data)
    const at = typeof raw.at === 'number' ? Math.floor(timeOf(raw.at)) : now
    if (!why || heldDeeds.hold(tenant, phone.id, raw, at, why)) settled.push(raw.id)
    await nextTurn()
  }
  contacts.note(tenant, {
    id: phone.id,
    at: now,
    lockId: body.lockId ?? contacts.last(tenant, phone.id)?.lockId ?? '',
    holds: body.holds + body.deeds.length - settled.length,
    listAt: body.listAt && timeOf(body.listAt),
  })
  return { settled, wipe: !holder, now: clock() }
}

/** One that still cannot be entered goes on waiting. */
export async function acceptHeld(parts: PhoneParts, phone: EnrolledPhone, ids: string[]): Promise<HeldLeft> {
  const { heldDeeds } = parts
  const { principal } = phone
  const doer = { principal, timeline: new Timeline(parts, phone.id) }
  let settled = 0
  for (const { id, at, deed } of heldDeeds.waiting(phone.id, MAX_LISTED_DEEDS, ids)) {
    if (!deed || (await tryToEnter(parts, doer, { ...deed, at }, { isAccepted: true }))) continue
    heldDeeds.settle(principal.tenant, id)
    settled++
    await nextTurn()
  }
  return { settled, held: heldDeeds.count(phone.id) }
}

export function discardHeld({ store, heldDeeds }: PhoneParts, phone: EnrolledPhone, ids: string[]): HeldLeft {
  const chosen = heldDeeds.waiting(phone.id, MAX_LISTED_DEEDS, ids)
  store.transaction(() => chosen.forEach(({ id }) => heldDeeds.settle(phone.principal.tenant, id)))
  return { settled: chosen.length, held: heldDeeds.count(phone.id) }
}
