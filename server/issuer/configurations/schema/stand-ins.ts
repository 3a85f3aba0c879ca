import type { CredentialConfig } from '../../../../shared/issuer/issuance.ts'
import { isObject, type JsonObject } from '../../../base/json.ts'

const COORDINATE = 'A'.repeat(43)

/** A schema may describe the whole payload. These stand for what the issuer will add, where the schema names it. */
export function standIns(
  { schema = {}, keyBinding, statusManagement, lifeTime }: CredentialConfig,
  known: { iss: string; vct: string; iat: number },
): JsonObject {
  const added = {
    ...known,
    ...(lifeTime && { exp: known.iat + lifeTime }),
    ...(keyBinding && { cnf: { jwk: { kty: 'EC', crv: 'P-256', x: COORDINATE, y: COORDINATE } } }),
    ...(statusManagement && { status: { status_list: { idx: 0, uri: `${known.iss}/status-lists/0` } } }),
  }
  const { properties, required } = schema
  const isNamed = (name: string): boolean =>
    (isObject(properties) && name in properties) || (Array.isArray(required) && required.includes(name))
  return Object.fromEntries(Object.entries(added).filter(([name]) => isNamed(name)))
}
