import type { KeyObject } from 'node:crypto'
import { isObject } from '../../base/json.ts'
import { keyUrlOf } from '../did.ts'
import { signJwt } from '../jws.ts'
import type { Unsigned } from '../unsigned.ts'
import { w3cDocument } from '../w3c/document.ts'

export function issueJwtVc(key: KeyObject, issuer: string, unsigned: Unsigned): Promise<string> {
  const { iat, exp } = unsigned
  const vc = w3cDocument(issuer, unsigned)
  const sub = isObject(vc.credentialSubject) ? vc.credentialSubject.id : undefined
  const header = { alg: 'ES256', typ: 'JWT', kid: keyUrlOf(issuer) }
  return signJwt(header, { iss: issuer, sub, jti: vc.id, iat, nbf: iat, exp, vc }, key)
}
