import { type Purpose, PURPOSE_FIELD } from '../../../shared/verifier/purpose.ts'
import { CIPHERS, type Recipient } from '../crypto/jwe.ts'
import { WalletError } from '../errors.ts'
import { requiredTextAt, textAt, valueAt } from '../json.ts'
import type { Terms } from './request.ts'

export function selfDescription(metadata: unknown): Pick<Terms, 'name' | 'purpose'> {
  const given = valueAt(metadata, PURPOSE_FIELD)
  const actions: Purpose['action'][] = ['in', 'out', 'trial', 'login']
  const action = actions.find((known) => known === textAt(given, 'action'))
  return {
    name: textAt(metadata, 'client_name'),
    purpose: action && { action, origin: textAt(given, 'origin') },
  }
}

export function recipientAmong(keys: unknown[], ciphers: string[]): Recipient {
  const enc = CIPHERS.find((known) => ciphers.includes(known))
  const key = keys.find(
    (jwk) =>
      (textAt(jwk, 'alg') ?? 'ECDH-ES') === 'ECDH-ES' &&
      textAt(jwk, 'use') !== 'sig' &&
      textAt(jwk, 'crv') === 'P-256',
  )
  if (!enc || !key) throw new WalletError('unsupported_request')
  return { enc, kid: textAt(key, 'kid'), x: requiredTextAt(key, 'x'), y: requiredTextAt(key, 'y') }
}
