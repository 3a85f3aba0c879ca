import { WalletError } from '../../errors.ts'
import { requiredTextAt, textAt, textsAt } from '../../json.ts'
import { allowedUrl, withoutEndSlash } from '../addresses.ts'
import { send, successful } from '../http.ts'
import type { AuthorizationServer } from '../offer.ts'

/** The well-known part goes before the path. Behind a proxy that forwards only that path, it comes after. */
export async function readMetadata(
  identifier: string,
  document: string,
  languages: string[] = [],
): Promise<unknown> {
  const { origin, pathname } = allowedUrl(identifier)
  const path = withoutEndSlash(pathname)
  const headers = {
    accept: 'application/json',
    ...(languages.length > 0 && { 'accept-language': languages.join(', ') }),
  }
  // Another origin's 404 without CORS headers reaches the page as a failure.
  const inserted = await send(`${origin}/.well-known/${document}${path}`, { headers }).catch(
    (error: unknown) => {
      if (origin === location.origin) throw error
    },
  )
  if (inserted?.ok && inserted.json) return inserted.json
  const appended = await send(`${origin}${path}/.well-known/${document}`, { headers })
  if (appended.status === 404) throw new WalletError('bad_link')
  return successful(appended).json
}

export async function readServer(url: string): Promise<AuthorizationServer> {
  const metadata = await readMetadata(url, 'oauth-authorization-server').catch((error: unknown) =>
    readMetadata(url, 'openid-configuration').catch(() => Promise.reject(error)),
  )
  if (textAt(metadata, 'issuer') !== url) throw new WalletError('bad_link')
  return {
    url,
    takesDpop: textsAt(metadata, 'dpop_signing_alg_values_supported').includes('ES256'),
    endpoints: {
      token: requiredTextAt(metadata, 'token_endpoint'),
      authorization: textAt(metadata, 'authorization_endpoint'),
      pushed: textAt(metadata, 'pushed_authorization_request_endpoint'),
      challenge: textAt(metadata, 'authorization_challenge_endpoint'),
    },
  }
}
