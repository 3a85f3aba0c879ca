// Finds the cards for a Presentation Exchange definition, with the evaluator that the verifier uses too.
import type {
  InputDescriptor,
  PresentationDefinition,
  Requirement,
} from '../../../../shared/presentation-exchange/definitions.ts'
import {
  askedClaims,
  type Candidate,
  meetsDescriptor,
  stepsFor,
} from '../../../../shared/presentation-exchange/descriptor.ts'
import type { Patterns } from '../../../../shared/presentation-exchange/filter.ts'
import { linearPatterns } from '../../../../shared/presentation-exchange/patterns.ts'
import { readDefinition } from '../../../../shared/presentation-exchange/read.ts'
import {
  boundsOf,
  meetsRequirements,
  membersOf,
} from '../../../../shared/presentation-exchange/requirements.ts'
import { mustBeHeld } from '../../../../shared/presentation-exchange/to-dcql.ts'
import { decodeJson } from '../../crypto/encoding.ts'
import { WalletError } from '../../errors.ts'
import { isObject, textAt } from '../../json.ts'
import { disclosuresFor, placeholdersFor, startsWith } from '../claim-paths.ts'
import { type Credential, holderNamedBy, parseCredential } from '../credential.ts'
import type { Fit, Search } from '../matching.ts'
import type { Terms } from '../request.ts'
import type { ClaimPath } from '../sd-jwt.ts'

interface Card {
  credential: string
  offered?: { scope?: string }
}

export async function searchByDraft<Held extends Card>(
  { definition: given, scopes }: NonNullable<Terms['draft']>,
  all: Held[],
): Promise<Search<Held>> {
  if (!given) return searchByScope(scopes, all)
  const patterns = await patternsFor(given)
  const read = readDefinition(given, patterns)
  if (!('value' in read)) throw new WalletError('unsupported_request')
  const definition = read.value
  const fits = all.flatMap((held) => {
    const credential = parseCredential(held.credential)
    const candidate = candidateOf(credential)
    return definition.input_descriptors
      .filter((descriptor) => meetsDescriptor(definition, descriptor, candidate, patterns))
      .map((descriptor) => ({
        held,
        queryId: descriptor.id,
        needsKey: mustBeHeld(definition, descriptor),
        ...cutDown(credential, descriptor, claimsFor(descriptor, candidate, patterns)),
      }))
  })
  return { fits, needed: (usable) => neededFits(definition, usable) }
}

/** A scope asks for the card that was issued under it, without any claim that can be withheld. */
function searchByScope<Held extends Card>(scopes: string[], all: Held[]): Search<Held> {
  const fits = all.flatMap((held) => {
    const queryId = scopes.find((scope) => scope === held.offered?.scope)
    const { jwt, w3c } = parseCredential(held.credential)
    return queryId ? { held, queryId, jwt, disclosures: [], needsKey: false, isWhole: Boolean(w3c) } : []
  })
  return {
    fits,
    needed(usable) {
      const choices = scopes.map((scope) => usable.filter(({ queryId }) => queryId === scope))
      return choices.every(({ length }) => length > 0) ? choices : []
    },
  }
}

/** The pattern engine is loaded on demand, since it is large and few definitions have a pattern. */
async function patternsFor(definition: unknown): Promise<Patterns> {
  const engine = JSON.stringify(definition).includes('"pattern"') ? (await import('re2js')).RE2JS : undefined
  return linearPatterns(() => {
    if (!engine) throw new Error('The definition has no pattern')
    return engine
  })
}

function candidateOf(credential: Credential): Candidate {
  const { jwt, claims, w3c } = credential
  const issuer = [[textAt(decodeJson(jwt.split('.')[0] ?? ''), 'alg') ?? '']]
  const holder = [['ES256']]
  if (!w3c) return { family: 'sd-jwt', claims, proofs: { issuer, holder } }
  const sub = holderNamedBy(credential)
  const { credentialSubject: subject } = claims
  const credentialSubject = isObject(subject) && sub ? { ...subject, id: sub } : subject
  return {
    family: 'jwt-vc',
    claims: { ...claims, credentialSubject, iss: w3c.iss, sub },
    proofs: { issuer, holder, envelope: 'jwt-vc' },
  }
}

/** A field's paths are alternatives, so only the first that finds something is shared. */
function claimsFor(descriptor: InputDescriptor, candidate: Candidate, patterns: Patterns): ClaimPath[] {
  return (descriptor.constraints.fields ?? []).flatMap((field) => {
    for (const path of field.path) {
      const narrowed = { ...descriptor, constraints: { fields: [{ ...field, path: [path] }] } }
      const found = askedClaims(narrowed, candidate, patterns)
      if (found.length > 0) return found
    }
    return []
  })
}

function cutDown(
  credential: Credential,
  { constraints: { fields = [], limit_disclosure } }: InputDescriptor,
  asked: ClaimPath[],
): Pick<Fit<unknown>, 'jwt' | 'disclosures' | 'isWhole' | 'showsTooMuch'> {
  const { jwt, claims, w3c } = credential
  if (w3c) {
    const isAsked = (path: ClaimPath): boolean =>
      path.at(-1) === 'id' || asked.some((claim) => startsWith(path, claim))
    const isAllAsked = leavesOf(claims.credentialSubject, ['credentialSubject']).every(isAsked)
    return {
      jwt,
      disclosures: [],
      isWhole: true,
      showsTooMuch: limit_disclosure === 'required' && !isAllAsked,
    }
  }
  const queries = fields
    .flatMap(({ path }) => path)
    .map((path) => ({
      path: stepsFor(path, 'sd-jwt')?.map((step) => (step.kind === 'key' ? step.key : null)),
    }))
  const needed = new Set([
    ...disclosuresFor(credential, asked),
    ...placeholdersFor(credential, asked, { claims: queries }),
  ])
  return { jwt, disclosures: credential.disclosures.filter((disclosure) => needed.has(disclosure)) }
}

function leavesOf(value: unknown, path: ClaimPath): ClaimPath[] {
  if (Array.isArray(value)) return value.flatMap((item, index) => leavesOf(item, [...path, index]))
  return isObject(value)
    ? Object.entries(value).flatMap(([name, one]) => leavesOf(one, [...path, name]))
    : [path]
}

/** Picks as few descriptors as the requirements allow, preferring earlier ones. */
function neededFits<Held extends Card>(
  definition: PresentationDefinition,
  usable: Fit<Held>[],
): Fit<Held>[][] {
  const fitsOf = (id: string): Fit<Held>[] => usable.filter(({ queryId }) => queryId === id)
  function fewest(rule: Requirement): string[] | undefined {
    const parts =
      rule.from_nested?.map(fewest) ??
      membersOf(definition, rule.from).map((id) => (fitsOf(id).length > 0 ? [id] : undefined))
    const met = parts.filter((part) => part !== undefined)
    const least = rule.rule === 'all' ? parts.length : boundsOf(rule).least
    return met.length >= least ? met.slice(0, least).flat() : undefined
  }
  const all = definition.input_descriptors.map(({ id }) => id)
  const required = definition.submission_requirements?.flatMap((rule) => fewest(rule) ?? []) ?? all
  const isEnough = (ids: string[]): boolean =>
    ids.every((id) => fitsOf(id).length > 0) &&
    meetsRequirements(
      definition,
      new Map(ids.map((id) => [id, fitsOf(id).map(({ held }) => held.credential)])),
    )
  const options = required.length > 0 ? [[...new Set(required)]] : all.map((id) => [id])
  return options.find(isEnough)?.map(fitsOf) ?? []
}
