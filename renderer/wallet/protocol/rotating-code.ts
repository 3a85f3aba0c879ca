import { concatBytes } from '@noble/hashes/utils.js'
import { ROTATING } from '../../../shared/code-format.ts'
import { datedStub, holderMessage, STUB_CLAIM } from '../../../shared/rotating-code.ts'
import { fromBase64url } from '../crypto/encoding.ts'
import { sign } from '../crypto/holder-key.ts'
import { requiredTextAt } from '../json.ts'
import type { HeldPass } from '../storage/passes.ts'
import { kioskSeconds } from './clock.ts'
import { parseSdJwt } from './sd-jwt.ts'

/** The pass and this phone's signature over the kiosk's time. It needs no network. */
export async function makeRotatingCode({ credential, key }: HeldPass): Promise<string> {
  const stub = fromBase64url(requiredTextAt(parseSdJwt(credential).claims, STUB_CLAIM))
  const dated = datedStub(stub, kioskSeconds())
  return ROTATING.encode(concatBytes(dated, await sign(key, holderMessage(dated))))
}
