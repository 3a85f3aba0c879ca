import { textAt, valueAt } from '../json.ts'
import { isOwn, webUrl } from '../protocol/addresses.ts'
import { parseSdJwt } from '../protocol/sd-jwt.ts'
import type { HeldPass } from './passes.ts'

/** What to keep as a pass's `foreignOrigin`. */
export function foreignOriginOf(address: string): string | undefined {
  return isOwn(address) ? undefined : new URL(address).origin
}

/** Maps the id of each pass that was reissued to the pass that replaces it. */
export function replacementsAmong(passes: HeldPass[]): Map<string, HeldPass> {
  const latestFirst = passes
    .map((pass) => {
      const { claims } = parseSdJwt(pass.credential)
      const subject = textAt(claims, 'sub')
      return {
        pass,
        identity: subject ? `${textAt(claims, 'vct')} ${subject}` : pass.id,
        generation: Number(valueAt(claims, 'generation')) || 0,
        origin: webUrl(textAt(claims, 'iss'))?.origin,
      }
    })
    .sort((a, b) => b.generation - a.generation || b.pass.addedAt - a.pass.addedAt)
  return new Map(
    latestFirst.flatMap(({ pass, identity, origin }, index) => {
      // Any of the venue's kiosks may reissue a pass. Another site may replace only its own.
      const later = latestFirst
        .slice(0, index)
        .find((one) => one.identity === identity && [undefined, origin].includes(one.pass.foreignOrigin))
      return later ? [[pass.id, later.pass] as const] : []
    }),
  )
}
