import { m } from '../../ui/paraglide/messages.js'
import { isObject } from '../json.ts'
import { webUrl } from '../protocol/addresses.ts'
import { parseCredential } from '../protocol/credential.ts'
import type { Description } from '../protocol/display.ts'
import type { ClaimPath } from '../protocol/sd-jwt.ts'
import type { Held } from '../storage/holdings.ts'
import { claimLabel, PASS_CLAIMS } from './wording.ts'

/** What the credential says about itself, and not about its holder. */
const TECHNICAL = ['iss', 'iat', 'nbf', 'exp', 'cnf', 'vct', 'vct#integrity', 'status', '_sd_alg']
const PICTURE = /^data:image\/(png|jpeg|webp);base64,/
const PICTURE_TYPE = /^image\/(png|jpeg|webp)$/
const BASE64 = /^[\w+/-]{16,}={0,2}$/
/** Leaves out the characters that would add a subject, a body or a second recipient to the link. */
const MAIL_ADDRESS = /^[^\s@?&,;%#]+@[^\s@?&,;%#]+$/

export interface ClaimNode {
  /** An array's elements have no label. */
  label: string | undefined
  text?: string
  picture?: string
  link?: string
  children: ClaimNode[]
}

export function titleOf(held: Held): string {
  return 'offered' in held ? held.offered.description.name : held.event
}

/** The claims in `credential`, which is all or a part of `held`, under the names and in the order that its issuer gives. */
export function claimTree(held: Held, credential: string): ClaimNode[] {
  const { claims, w3c } = parseCredential(credential)
  const isCard = 'offered' in held
  const names: Description['claims'] = isCard
    ? held.offered.description.claims
    : PASS_CLAIMS.map((claim) => ({ path: [claim], name: claimLabel([claim]) }))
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
    if (typeof value !== 'object' || value === null)
      return [{ label, ...shown(value, named?.valueType), children: [] }]
    const children = Array.isArray(value)
      ? value.flatMap((item, index) => nodeOf(item, [...path, index]))
      : membersOf(value, path)
    return children.length > 0 ? [{ label, children }] : []
  }

  function membersOf(object: unknown, path: ClaimPath): ClaimNode[] {
    return Object.entries(isObject(object) ? object : {})
      .filter(([name]) => path.length > 0 || isAboutHolder(name))
      .sort(([a], [b]) => rank([...path, a]) - rank([...path, b]))
      .flatMap(([name, value]) => nodeOf(value, [...path, name]))
  }

  function isAboutHolder(name: string): boolean {
    if (w3c) return name !== 'id'
    return isCard ? !TECHNICAL.includes(name) : rank([name]) < names.length
  }

  return (w3c ? [claims.credentialSubject].flat() : [claims]).flatMap((subject) => membersOf(subject, []))
}

/** The first few values, which tell two cards of one kind apart. */
export function summaryOf(held: Held): string {
  const texts = (node: ClaimNode): string[] => (node.text ? [node.text] : node.children.flatMap(texts))
  return claimTree(held, held.credential).flatMap(texts).slice(0, 2).join(' · ')
}

function readable(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ')
}

/** A picture is drawn only from the claim's own data: fetching one would tell its host that the card is open. */
function shown(value: unknown, type = ''): Pick<ClaimNode, 'text' | 'picture' | 'link'> {
  if (typeof value === 'boolean') return { text: value ? m.wallet_yes() : m.wallet_no() }
  const text = String(value ?? '–')
  if (PICTURE.test(text)) return { picture: text }
  if (PICTURE_TYPE.test(type) && BASE64.test(text)) {
    return { picture: `data:${type};base64,${text.replaceAll('-', '+').replaceAll('_', '/')}` }
  }
  if (type === 'email' && MAIL_ADDRESS.test(text)) return { text, link: `mailto:${text}` }
  return { text, link: type === 'uri' ? webUrl(text)?.href : undefined }
}
