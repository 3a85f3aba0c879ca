import { type Clock, toIso } from '../../../shared/base/clock.ts'
import { markedText } from '../../../shared/base/marked-text.ts'
import { MAX_CONTEXT_BYTES } from '../../../shared/credentials/contexts.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, type JsonObject, parseJson } from '../../base/json.ts'
import type { Outbound } from '../../base/outbound.ts'
import { contextId, contextsNamedIn, type StoredContext } from './contexts.ts'
import { digestOf, refuseNesting } from './graph/plain-form.ts'
import { excessOf } from './limits.ts'
import type { LinkedData } from './linked-data.ts'
import { Refusal, sentenceOf } from './refusal.ts'

const MAX_CONTEXTS = 100
const CONTEXT_LIMITS = { values: 20_000, blankNodes: Infinity }

export interface AddingParts {
  clock: Clock
  linkedData: LinkedData
  outbound: Outbound
}

async function fetched(outbound: Outbound, url: string): Promise<unknown> {
  const { body } = await outbound.get(url, {
    headers: { accept: 'application/ld+json, application/json;q=0.9' },
    maxBytes: MAX_CONTEXT_BYTES,
    needsTls: true,
    allowedHosts: [new URL(url).host],
  })
  return parseJson(markedText(body))
}

async function checkedText(linkedData: LinkedData, tenant: string, document: JsonObject): Promise<string> {
  const excess = excessOf(document, CONTEXT_LIMITS)
  if (excess) throw new ApiError(400, 'too_large', `document: ${excess}`)
  const text = JSON.stringify(document)
  if (Buffer.byteLength(text) > MAX_CONTEXT_BYTES)
    throw new ApiError(400, 'too_large', `document: is over ${MAX_CONTEXT_BYTES / 1024} KiB`)
  try {
    refuseNesting(text)
    await linkedData.canonicalOfOwn(tenant, 'context', { ...document, 'urn:example:trial': true })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    throw new ApiError(
      400,
      'invalid_context',
      sentenceOf({ path: [], message: error.message }, 'The context'),
    )
  }
  return text
}

/** Adding a URL again replaces its context. The contexts that it builds on must have been added first. */
export async function addContext(
  { clock, linkedData, outbound }: AddingParts,
  tenant: string,
  url: string,
  uploaded?: JsonObject,
): Promise<StoredContext> {
  const { contexts } = linkedData
  if ((await import('./bundled.ts')).BUNDLED.has(url))
    throw new ApiError(409, 'bundled_context', 'url: This context is bundled, and cannot be replaced.')
  if (contexts.list(tenant).filter((one) => one.url !== url).length >= MAX_CONTEXTS)
    throw new ApiError(409, 'too_many_contexts', `There are ${MAX_CONTEXTS} added contexts already.`)
  const given = uploaded ?? (await fetched(outbound, url))
  if (!isObject(given) || !given['@context'])
    throw new ApiError(400, 'not_a_context', 'document: must be a JSON object with a @context')
  const document = { '@context': given['@context'] }
  const text = await checkedText(linkedData, tenant, document)
  return contexts.records.save(tenant, {
    id: contextId(url),
    url,
    source: uploaded ? 'upload' : 'fetched',
    addedAt: toIso(clock()),
    bytes: Buffer.byteLength(text),
    text,
    digest: digestOf(document['@context']),
    needs: [...new Set(contextsNamedIn(document))],
  })
}
