import { hash } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import { ApiError } from './errors.ts'
import { ID_BYTES, idFromBytes } from './random.ts'

export const REPLAYED_HEADER = 'idempotent-replayed'

export function keyReused(): ApiError {
  return new ApiError(422, 'idempotency_key_reused', 'This Idempotency-Key came with another request.')
}

/** The request's `Idempotency-Key` as an id. Two callers with one key get different ones. */
export function idempotencyKeyOf({ headers, principal }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key']
  if (!key) return undefined
  const digest = hash(
    'sha256',
    JSON.stringify([principal.tenant, principal.kind, principal.id, key]),
    'buffer',
  )
  return idFromBytes(digest.subarray(0, ID_BYTES))
}
