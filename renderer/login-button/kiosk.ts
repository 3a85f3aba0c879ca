import type { LoginChallenge } from '../../shared/door/login.ts'

export const TIMEOUT_MS = 10_000

export interface Site {
  /** The address of the button's script, which is also the server's. */
  script: URL
  apiKey: string
  nonce?: string
}

export type Problem = 'expired' | 'lost' | 'origin' | 'key' | 'busy' | 'unreachable' | 'unexpected'

export interface Code {
  link: string
  socketUrl: string
  /** It is on this device's clock, which may differ from the server's. */
  deadline: number
}

const REFUSALS: Record<number, Problem> = { 401: 'key', 429: 'busy' }

/** Any origin may read the button's script, so this fails only if the server is out of reach. */
export function isReachable({ script }: Site): Promise<boolean> {
  return fetch(script, { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(TIMEOUT_MS) }).then(
    ({ ok }) => ok,
    () => false,
  )
}

function post({ script, apiKey, nonce }: Site): Promise<Response | undefined> {
  return fetch(new URL('auth/sessions/challenges', script), {
    method: 'POST',
    headers: { 'x-api-key': apiKey, 'content-type': 'application/json' },
    body: JSON.stringify({ nonce }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined)
}

export async function askForCode(site: Site): Promise<Code | Problem> {
  // A header cannot carry other characters, and that failure would look like a refused origin.
  if (!/^[!-~]+$/.test(site.apiKey.trim())) return 'key'
  let response = await post(site)
  if (!response) {
    // A browser reports a refused origin and a dead network alike.
    if (!(await isReachable(site))) return 'unreachable'
    response = await post(site)
    if (!response) return 'origin'
  }
  if (!response.ok) return REFUSALS[response.status] ?? 'unexpected'
  const { loginChallengeUrl, socketUrl, expiresAt }: LoginChallenge = await response.json()
  const kioskNow = Date.parse(response.headers.get('date') ?? '') || Date.now()
  const socket = new URL(`auth/sessions/socket${new URL(socketUrl).search}`, site.script)
  return {
    link: loginChallengeUrl,
    // A server may have several addresses, and the site's policy allows only the one that the script came from.
    socketUrl: socket.href.replace(/^http/, 'ws'),
    deadline: Date.now() + Date.parse(expiresAt) - kioskNow,
  }
}
