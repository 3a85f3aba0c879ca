import jsonld, { type Options, type ProcessingEvent } from 'jsonld'
import { isObject, type JsonObject } from '../../../base/json.ts'
import { BUNDLED } from '../bundled.ts'
import { type Flaw, Refusal } from '../refusal.ts'
import { checkAgreement } from './agreement.ts'
import { checkContexts, checkTree, digestOf } from './plain-form.ts'

export interface Job {
  kind: 'credential' | 'presentation' | 'context'
  /** The document without its proof. */
  document: JsonObject
  /** The proof without its signature, and with its contexts. */
  proof?: JsonObject
  /** The JSON of the added contexts that it needs, by URL. */
  added: Map<string, string>
  /** Of all added contexts. */
  digests: string[]
}

/** N-Quads by RDFC-1.0, and the document's types in full. */
export interface Canonical {
  document: string
  proof: string
  types: string[]
}

const BUNDLED_DIGESTS = [...BUNDLED.values()].filter(isObject).map((one) => digestOf(one['@context']))
/** How often blank nodes that look alike may be compared in depth. */
const MAX_COMPARISONS = 1000

function unsignable({ code, details }: ProcessingEvent): Refusal {
  return typeof details.property === 'string' && code === 'invalid property'
    ? new Refusal([], `has the term ${details.property.slice(0, 100)}, which none of its contexts defines`)
    : new Refusal([], `holds something that a proof would not cover (${code})`)
}

function optionsFor({ kind, document, added }: Job): Options {
  // A JWT is no IRI, so processors leave it out of a presentation's graph. It has a signature of its own.
  const held = kind === 'presentation' ? [document.verifiableCredential].flat() : []
  const jwts = held.filter((one) => typeof one === 'string')
  const isAboutJwt = ({ details }: ProcessingEvent): boolean =>
    Object.values(details).some((about) => jwts.includes(String(isObject(about) ? about['@id'] : about)))
  return {
    base: null,
    // Every other event goes on to safe mode's own handler.
    safe: false,
    eventHandler({ event, next }) {
      if (isAboutJwt(event)) return
      try {
        jsonld.safeEventHandler({ event, next })
      } catch {
        throw unsignable(event)
      }
    },
    documentLoader(url) {
      // jsonld caches only tagged documents. Added contexts get no tag, so that one tenant's cannot serve another.
      if (BUNDLED.has(url))
        return Promise.resolve({ documentUrl: url, document: BUNDLED.get(url), tag: 'static' })
      const text = added.get(url)
      if (text) return Promise.resolve({ documentUrl: url, document: JSON.parse(text) as unknown })
      const problem = `names ${url.slice(0, 300)}, which is neither bundled nor added by an admin`
      return Promise.reject(new Refusal(['@context'], problem))
    },
    canonizeOptions: { maxDeepIterations: MAX_COMPARISONS },
  }
}

async function canonical(job: Job): Promise<Canonical> {
  const { kind, document, proof } = job
  const options = optionsFor(job)
  if (kind !== 'context') checkContexts((proof ?? document)['@context'], [...BUNDLED_DIGESTS, ...job.digests])
  if (kind === 'credential') checkTree(document)
  if (proof) checkTree(proof)
  const expanded = await jsonld.expand(document, options)
  if (kind === 'credential') checkAgreement(document, expanded)
  return {
    document: await jsonld.canonize(expanded, { ...options, skipExpansion: true }),
    proof: proof ? await jsonld.canonize(proof, options) : '',
    types: [expanded[0]?.['@type']].flat().filter((type) => typeof type === 'string'),
  }
}

function flawOf(error: unknown): Flaw {
  if (error instanceof Refusal) return { path: error.path, message: error.message }
  const { code, cause, url }: JsonObject = isObject(error) && isObject(error.details) ? error.details : {}
  if (cause) return flawOf(cause)
  if (String(error).includes('deep iterations'))
    return { path: [], message: 'takes too much work to canonicalize' }
  // The library's messages quote the input.
  const message = `is not valid JSON-LD${typeof code === 'string' ? ` (${code})` : ''}`
  return { path: url || /context|term|mapping/.test(String(code)) ? ['@context'] : [], message }
}

export function canonicalize(job: Job): Promise<Canonical | Flaw> {
  return canonical(job).catch(flawOf)
}
