import { concatBytes } from '@noble/hashes/utils.js'
import { ROTATING } from '../../../shared/codes/code-format.ts'
import {
  CODE_LIFE_MS,
  datedStub,
  holderMessage,
  MAX_AGE_MS,
  STUB_CLAIM,
} from '../../../shared/codes/rotating-code.ts'
import { fromBase64url } from '../crypto/encoding.ts'
import { sign } from '../crypto/holder-key.ts'
import { requiredTextAt } from '../json.ts'
import type { HeldPass } from '../storage/passes.ts'
import { clockDoubtMs, kioskSeconds } from './clock.ts'
import { parseSdJwt } from './sd-jwt.ts'

/** How long a new code is accepted. It is longer when the phone is less sure of the kiosk's time. */
export function codeLifeSeconds(): number {
  return Math.round((CODE_LIFE_MS + clockDoubtMs()) / 1000)
}

/** The pass and this phone's signature over the kiosk's time. It needs no network. */
export async function makeRotatingCode({ credential, key }: HeldPass): Promise<string> {
  const stub = fromBase64url(requiredTextAt(parseSdJwt(credential).claims, STUB_CLAIM))
  const dated = datedStub(stub, kioskSeconds() + codeLifeSeconds() - MAX_AGE_MS / 1000)
  return ROTATING.encode(concatBytes(dated, await sign(key, holderMessage(dated))))
}
