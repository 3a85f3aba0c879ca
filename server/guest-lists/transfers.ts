import { isWithin } from '../base/typos.ts'
import { hostNameIn } from '../passes/parties.ts'
import type { Said } from './steps.ts'

type Holder = Pick<Said, 'name' | 'nameless' | 'email'>

function wordsOf(name: string): string[] {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss')
  return plain.match(/[\p{L}\p{N}]+/gu) ?? []
}

/** A slip, an initial or a short form. */
function isAlike(a: string, b: string): boolean {
  if (a === b || /\d/.test(a + b)) return a === b
  const shorter = Math.min(a.length, b.length)
  if (a.startsWith(b) || b.startsWith(a)) return true
  return Math.max(a.length, b.length) > 2 && isWithin(shorter > 5 ? 2 : 1, a, b)
}

/**
 * Whether a ticket that was one person's is another's. A name that only gains, loses or respells words is the same
 * person's. So is one that keeps a word and the address, as after a marriage. A name that stands in proves nothing, so
 * then the address decides.
 */
export function hasChangedHands(before: Holder, after: Holder): boolean {
  if (!before.name || !after.name || before.name === after.name) return false
  const [from, to] = [before.email?.toLowerCase(), after.email?.toLowerCase()]
  if (before.nameless || after.nameless || hostNameIn(before.name))
    return !!from && !!to && !isWithin(2, from, to)
  const [few = [], many = []] = [before.name, after.name].map(wordsOf).sort((a, b) => a.length - b.length)
  if (few.join('') === many.join('')) return false
  const kept = few.filter((word) => many.some((other) => isAlike(word, other))).length
  return kept < few.length && !(kept > 0 && from && from === to)
}
