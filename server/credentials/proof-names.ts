import type { ProofNames } from '../../shared/presentation-exchange/formats.ts'
import { asText, isObject } from '../base/json.ts'
import { parseJwt } from './jws.ts'

function namesIn(signed: unknown): string[][] {
  if (typeof signed === 'string') return [[asText(parseJwt(signed)?.header.alg)]]
  const proofs = [isObject(signed) ? signed.proof : []].flat().filter(isObject)
  return proofs.map(({ type, cryptosuite }) => [type, cryptosuite].filter((name) => typeof name === 'string'))
}

export function sdJwtProofs(text: string): ProofNames {
  const parts = text.split('~')
  return { issuer: namesIn(parts[0]), holder: parts.at(-1) ? namesIn(parts.at(-1)) : [] }
}

export function w3cProofs(credential: unknown, presentation?: unknown): ProofNames {
  const envelope = typeof presentation === 'string' ? 'jwt-vc' : 'ldp-vc'
  return {
    issuer: namesIn(credential),
    holder: namesIn(presentation),
    ...(presentation !== undefined && { envelope }),
  }
}
