import { unescape } from 'node:querystring'

interface Pair {
  id: string
  secret: string
}

/** Reads HTTP Basic in two ways: form-encoded, as OAuth asks, and plain, as `curl -u` sends it. */
export function basicReadings(authorization = ''): Pair[] {
  const encoded = /^Basic +(\S+)$/i.exec(authorization)?.[1]
  if (!encoded) return []
  const [id = '', ...rest] = Buffer.from(encoded, 'base64').toString().split(':')
  const secret = rest.join(':')
  const decode = (text: string): string => unescape(text.replaceAll('+', ' '))
  return [
    { id: decode(id), secret: decode(secret) },
    { id, secret },
  ]
}
