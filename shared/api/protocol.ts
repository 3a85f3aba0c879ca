import { z } from 'zod'
import type { JsonObject } from '../base/json.ts'
import { bytes } from './route.ts'

export const JWT = 'application/jwt'
export const REQUEST_OBJECT = 'application/oauth-authz-req+jwt'
export const QR_CODE = { ...bytes('image/png'), status: 201 }

export const Json = z.record(z.string(), z.unknown())
export const Strings = z.array(z.string())
export const Signed = z.union([z.string(), Json]).describe('A JWT or SD-JWT, or a JSON-LD document')
export const TenantId = z.object({ tenant: z.string(), id: z.string() })

/** Why a URL that the caller gave could not be fetched. */
export const FETCH_ERRORS = [
  'bad_url',
  'bad_status',
  'needs_https',
  'private_address',
  'too_large',
  'too_many_redirects',
  'too_slow',
  'unreachable',
] as const

/** A document that a specification leaves open to further members. `shape` names the main ones. */
export function openDocument(shape: z.ZodRawShape): z.ZodType<JsonObject> {
  return z.looseObject(shape)
}

/** Describes a body that the handler checks itself, after the access token and with the protocol's error codes. */
export function checkedByHandler(schema: z.ZodType): z.ZodUnknown {
  const { $schema, ...description } = z.toJSONSchema(schema, { io: 'input' })
  return z.unknown().meta(description)
}
