import type { IncomingMessage } from 'node:http'

/** EUDIPLO's earlier paths, each with today's. TENANT is the caller's, or `main` for a caller without a token. */
const ALIASES: [method: string, older: RegExp, today: string][] = [
  ['POST', /^\/(?:vci|issuer-managment)\/offer$/, '/issuer-management/offer'],
  ['GET POST', /^\/issuer-manage?ment$/, '/issuer-management/credentials'],
  ['GET', /^\/credentials\/config$/, '/issuer-management/credentials'],
  ['DELETE', /^\/issuer-manage?ment\/([^/]+)$/, '/issuer-management/credentials/$1'],
  ['POST', /^\/oid4vp$/, '/presentation-management/request'],
  ['POST', /^\/status-management$/, '/session/revoke'],
  ['POST', /^\/status-management\/([^/]+)$/, '/session/$1/revoke'],
  ['GET', /^\/credentials\/([^/]+)\/(vct|schema)\/([^/]+)$/, '/$1/credentials-metadata/$2/$3'],
  ['GET', /^\/credentials\/(vct|schema)\/([^/]+)$/, '/TENANT/credentials-metadata/$1/$2'],
  ['GET', /^\/status-management\/status-list$/, '/TENANT$&'],
  [
    'GET',
    /^\/\.well-known\/(?:openid-credential-issuer|oauth-authorization-server|jwks\.json)$/,
    '/TENANT$&',
  ],
  ['GET POST', /^\/(?:vci\/|oid4vp\/|authorize(?:\/|$)).*/, '/TENANT$&'],
]

/** No tenant may have one of these as its id. */
export const OLDER_SEGMENTS = [
  'vci',
  'oid4vp',
  'authorize',
  'credentials',
  'status-management',
  'issuer-management',
  'issuer-managment',
  '.well-known',
]

export function todaysUrl(request: IncomingMessage, tenantOf: (request: IncomingMessage) => string): string {
  const { url = '/', method = '' } = request
  if (!OLDER_SEGMENTS.some((segment) => url.startsWith(segment, 1))) return url
  const [path = ''] = url.split('?', 1)
  const [, older, today] =
    ALIASES.find(([methods, older]) => methods.includes(method) && older.test(path)) ?? []
  if (!older || !today) return url
  return (
    path.replace(
      older,
      today.replace('TENANT', () => tenantOf(request)),
    ) + url.slice(path.length)
  )
}
