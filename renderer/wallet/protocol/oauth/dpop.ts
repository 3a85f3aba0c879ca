import { digest, randomToken } from '../../crypto/encoding.ts'
import type { HolderKey } from '../../crypto/holder-key.ts'
import { signJwt } from '../../crypto/jws.ts'
import { allowedUrl, serverAt } from '../addresses.ts'
import { secondsAt } from '../clock.ts'
import { type Answer, send } from '../http.ts'

/** The latest nonce of each server. */
const nonces = new Map<string, string>()

export function noteDpopNonce(address: string, { headers }: Answer): void {
  const nonce = headers.get('dpop-nonce')
  if (nonce) nonces.set(serverAt(address), nonce)
}

/** Posts, with a DPoP proof if there is a key, and once more if the server wants its nonce in the proof. */
export async function postWithDpop(
  address: string,
  message: { body: BodyInit; headers?: Record<string, string> },
  { dpopKey, accessToken }: { dpopKey?: HolderKey; accessToken?: string },
): Promise<Answer> {
  if (!dpopKey) return send(address, { method: 'POST', ...message })
  const { origin, pathname } = allowedUrl(address)
  const attempt = async (): Promise<Answer> => {
    const dpop = await signJwt(
      dpopKey,
      { typ: 'dpop+jwt', jwk: dpopKey.publicJwk },
      {
        jti: randomToken(),
        htm: 'POST',
        htu: origin + pathname,
        iat: secondsAt(address),
        nonce: nonces.get(serverAt(address)),
        ath: accessToken && digest(accessToken),
      },
    )
    const answer = await send(address, { method: 'POST', ...message, headers: { ...message.headers, dpop } })
    noteDpopNonce(address, answer)
    return answer
  }
  const answer = await attempt()
  const complaint = `${answer.error} ${answer.headers.get('www-authenticate')}`
  return complaint.includes('use_dpop_nonce') ? attempt() : answer
}
