import type { Scope } from '../base/http.ts'

const ANY_ORIGIN = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers':
    'dpop-nonce, oauth-client-attestation-challenge, www-authenticate, retry-after, date',
}

/** For wallets in a browser. These routes know no cookies, so another site gains nothing by calling them. */
export function allowAnyOrigin(scope: Scope): void {
  scope.addHook('onRequest', async (_request, reply) => void reply.headers(ANY_ORIGIN))
  scope.options('/:tenant/*', (_request, reply) =>
    reply
      .code(204)
      .headers({
        'access-control-allow-methods': 'GET, POST',
        'access-control-allow-headers':
          'authorization, content-type, dpop, oauth-client-attestation, oauth-client-attestation-pop',
        'access-control-allow-private-network': 'true',
        'access-control-max-age': '7200',
      })
      .send(),
  )
}
