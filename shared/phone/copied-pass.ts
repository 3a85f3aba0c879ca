import { sha256 } from '@noble/hashes/sha2.js'
import { utf8ToBytes } from '@noble/hashes/utils.js'
import { toIso } from '../base/clock.ts'
import type { PassFacts } from '../codes/code-header.ts'
import { tierTag } from '../codes/tier-tag.ts'
import type { PastAnswer } from '../door/asking.ts'
import type { GenuinePass, ListPlace } from '../door/decide.ts'
import { areaKey } from '../door/rules.ts'
import { AGE_STEP_ID } from '../door/steps.ts'
import type { Reason } from '../door/verdict.ts'
import { wallClock } from '../events/wall-clock.ts'
import type { Fields } from '../passes/fields.ts'
import { type CodeKey, type CopiedPass, type CopyHead, lostKeyClaim, markOf } from './copy.ts'

/** A season ticket's list closes when its own event says so, or when the door's event closes a list of that name. */
export function listPlacesIn(head: CopyHead, pass: CopiedPass): ListPlace[] {
  const cutOffs = head.events
    .filter(({ id }) => id === head.event.id || id === pass.eventId)
    .flatMap((event) => event.cutOffs)
  return (pass.lists ?? []).map((name) => {
    const times = cutOffs.filter((list) => areaKey(list.name) === areaKey(name)).map(({ until }) => until)
    return { name, until: times.length > 0 ? Math.min(...times) : undefined }
  })
}

/** The copy has no date of birth, so the age rule is given one that leads to the same answer today. */
function fieldsToJudge({ door, event }: CopyHead, { stepFields, ofAge }: CopiedPass, now: number): Fields {
  const { minimumAge, birthDateField } = door
  if (!minimumAge || !birthDateField || ofAge === undefined) return { ...stepFields }
  const today = toIso(wallClock(now, event.timeZone)).slice(0, 10)
  if (Array.isArray(ofAge) && today >= ofAge[0] && today < ofAge[1]) return { ...stepFields }
  const isOldEnough = Array.isArray(ofAge) ? today >= ofAge[1] : ofAge
  const born = isOldEnough ? `${Number(today.slice(0, 4)) - minimumAge}-01-01` : today
  const others = Object.entries(stepFields ?? {}).filter(([own]) => areaKey(own) !== areaKey(birthDateField))
  return Object.fromEntries([...others, [birthDateField, born]])
}

/** What `decide` is told of a pass. A pass that the copy lacks is judged by its code alone, as at the server. */
export function genuinePassOf(
  head: CopyHead,
  facts: PassFacts,
  pass: CopiedPass | undefined,
  now: number,
): GenuinePass {
  const { passId: id, eventId } = facts
  return {
    id,
    eventId,
    status: pass?.status ?? 'valid',
    replaced: facts.generation < (pass?.generation ?? 0),
    tierTag: pass && !pass.unlisted ? tierTag(pass.tier) : facts.tierTag,
    keyBoundOnly: head.events.find((event) => event.id === eventId)?.keyBoundOnly,
    watched: head.watched.some(({ id: stopped, until = Infinity }) => stopped === id && now < until),
    lists: pass && listPlacesIn(head, pass),
    onlyListed: pass?.listOnly,
    fields: pass && fieldsToJudge(head, pass, now),
  }
}

/** An answer to a wording that the door no longer has gets an empty text. */
export function pastAnswersOf({ door }: CopyHead, pass: CopiedPass | undefined): PastAnswer[] {
  return (pass?.answers ?? []).map(([stepId, kind, textMark, at, isUsed], index) => {
    const asked =
      stepId === AGE_STEP_ID
        ? `ID seen (${door.minimumAge}+)`
        : (door.steps.find(({ id }) => id === stepId)?.text ?? '')
    return { id: `copied-${index}`, stepId, kind, text: markOf(asked) === textMark ? asked : '', at, isUsed }
  })
}

/** The same as the server's name for a wallet's key. `x` is the P-256 point's, in hexadecimal. */
function holderDigestOf(passId: string, x: string): string {
  const bytes = sha256(utf8ToBytes(JSON.stringify([passId, 'EC', 'P-256', [x]])))
  return btoa(String.fromCharCode(...bytes))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .slice(0, 22)
}

/** Why a code that this key has signed does not count. `holderX` is a rotating code's, in hexadecimal. */
export function objectionToLostKey(
  head: CopyHead,
  { lost }: CodeKey,
  facts: PassFacts,
  pass: CopiedPass | undefined,
  holderX?: string,
): Reason | undefined {
  if (!lost) return undefined
  const { eventId = head.event.id, generation = 0, status, lostKeys } = pass ?? {}
  if (!lostKeys || eventId !== facts.eventId || facts.generation > generation) return 'untrusted_issuer'
  const ended = status === 'revoked' ? 'revoked' : 'replaced'
  if (facts.generation < generation) return ended
  const holders = holderX === undefined ? [undefined] : ['', holderDigestOf(facts.passId, holderX)]
  if (!holders.some((holder) => lostKeys.includes(lostKeyClaim(lost.number, holder))))
    return 'untrusted_issuer'
  return lost.keepsPasses ? undefined : ended
}
