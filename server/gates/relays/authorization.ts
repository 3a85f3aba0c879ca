import { hash, randomBytes } from 'node:crypto'

/** Answers a challenge to a GET: Basic from a Shelly of the first generation, Digest with SHA-256 (RFC 7616) from later ones. */
export function authorizationFor(
  challenge: string,
  uri: string,
  { user, password }: { user: string; password: string },
  cnonce = randomBytes(12).toString('hex'),
): string {
  if (!/^digest /i.test(challenge)) return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`
  const asked = (name: string): string => new RegExp(`\\b${name}="([^"]*)"`).exec(challenge)?.[1] ?? ''
  const digest = (...parts: string[]): string => hash('sha256', parts.join(':'))
  const [realm, nonce, opaque, count] = [asked('realm'), asked('nonce'), asked('opaque'), '00000001']
  const response = digest(digest(user, realm, password), nonce, count, cnonce, 'auth', digest('GET', uri))
  const quoted = Object.entries({ username: user, realm, nonce, uri, cnonce, response, opaque })
    .filter(([, value]) => value)
    .map(([name, value]) => `${name}="${value}"`)
  return `Digest ${quoted.join(', ')}, algorithm=SHA-256, qop=auth, nc=${count}`
}
