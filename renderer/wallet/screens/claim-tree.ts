import { m } from '../../ui/paraglide/messages.js'
import { isObject } from '../json.ts'
import type { Description } from '../protocol/display.ts'
import { type ClaimPath, parseSdJwt } from '../protocol/sd-jwt.ts'
import type { Held } from '../storage/holdings.ts'

/** What the credential says about itself, and not about its holder. */
const TECHNICAL = ['iss', 'iat', 'nbf', 'exp', 'cnf', 'vct', 'vct#integrity', 'status', '_sd_alg']
const PICTURE = /^data:image\/(png|jpeg|webp);base64,/

export interface ClaimNode {
  /** An array's elements have none. */
  label: string | undefined
  text?: string
  picture?: string
  children: ClaimNode[]
}

export function titleOf(held: Held): string {
  return 'offered' in held ? held.offered.description.name : held.event
}

/** The claims in `sdJwt`, which is all or a part of `held`, under the names and in the order that its issuer gives. */
export function claimTree(held: Held, sdJwt: string): ClaimNode[] {
  const isCard = 'offered' in held
  const names: Description['claims'] = isCard
    ? held.offered.description.claims
    : [
        { path: ['name'], name: m.wallet_claim_name() },
        { path: ['tier'], name: m.wallet_claim_tier() },
      ]
  const leadsTo = (path: ClaimPath, pattern: unknown[]): boolean =>
    path.every((step, at) => pattern[at] === step || (pattern[at] === null && typeof step === 'number'))
  const rank = (path: ClaimPath): number => {
    const index = names.findIndex((claim) => leadsTo(path, claim.path))
    return index < 0 ? names.length : index
  }

  function nodeOf(value: unknown, path: ClaimPath): ClaimNode[] {
    const step = path.at(-1)
    const named = names.find((claim) => claim.path.length === path.length && leadsTo(path, claim.path))
    const label = typeof step === 'string' ? (named?.name ?? readable(step)) : undefined
    if (typeof value !== 'object' || value === null) return [{ label, ...shown(value), children: [] }]
    const children = Array.isArray(value)
      ? value.flatMap((item, index) => nodeOf(item, [...path, index]))
      : membersOf(value, path)
    return children.length > 0 ? [{ label, children }] : []
  }

  function membersOf(object: unknown, path: ClaimPath): ClaimNode[] {
    return Object.entries(isObject(object) ? object : {})
      .filter(
        ([name]) => path.length > 0 || (isCard ? !TECHNICAL.includes(name) : rank([name]) < names.length),
      )
      .sort(([a], [b]) => rank([...path, a]) - rank([...path, b]))
      .flatMap(([name, value]) => nodeOf(value, [...path, name]))
  }

  return membersOf(parseSdJwt(sdJwt).claims, [])
}

/** The first few values, which tell two cards of one kind apart. */
export function summaryOf(held: Held): string {
  const texts = (node: ClaimNode): string[] => (node.text ? [node.text] : node.children.flatMap(texts))
  return claimTree(held, held.credential).flatMap(texts).slice(0, 2).join(' · ')
}

function readable(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ')
}

function shown(value: unknown): Pick<ClaimNode, 'text' | 'picture'> {
  if (typeof value === 'boolean') return { text: value ? m.wallet_yes() : m.wallet_no() }
  const text = String(value ?? '–')
  return PICTURE.test(text) ? { picture: text } : { text }
}
