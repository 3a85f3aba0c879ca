import { randomInt, X509Certificate } from 'node:crypto'
import { DAY, toSeconds } from '../../shared/base/clock.ts'
import type { Signer } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'

/** Seconds since 1970. */
export interface Validity {
  iat: number
  exp?: number
}

/** `exp` counts from `iat`, so each way of moving them back takes at most this share of a life. */
const SHARE = 1 / 60

export function validityFrom(now: number, lifeTime: number | undefined): Validity {
  if (lifeTime === undefined) return { iat: backdated(now) }
  const iat = Math.max(backdated(now), toSeconds(now) - Math.floor(lifeTime * SHARE))
  return { iat, exp: iat + lifeTime }
}

/**
 * The times of each copy. A time that a batch shared would link its copies (RFC 9901, 10.1), so each is moved back by
 * a random span of its own, of up to a day.
 */
export function spreadOver(copies: number, { iat, exp }: Validity, signer: Pick<Signer, 'x5c'>): Validity[] {
  if (copies === 1) return [{ iat, exp }]
  const life = (exp ?? Infinity) - iat
  // A verifier may refuse what seems to be signed before its certificate began.
  const certified =
    iat - toSeconds(Date.parse(new X509Certificate(Buffer.from(signer.x5c[0], 'base64')).validFrom))
  const wanted = Math.max(Math.min(toSeconds(DAY), life * SHARE), copies)
  const choices = Math.max(1, Math.floor(Math.min(wanted, life / 2, certified)))
  const taken = new Set<number>()
  return Array.from({ length: copies }, () => {
    // A life of a few seconds has fewer times than there are copies.
    if (taken.size === choices) taken.clear()
    let back = randomInt(choices)
    while (taken.has(back)) back = randomInt(choices)
    taken.add(back)
    return { iat: iat - back, exp: exp && exp - back }
  })
}
