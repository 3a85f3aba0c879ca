import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'

/** Unlike `fetch`, this sends any Host and Origin, and from any loopback address. */
export async function rawCall(url, path, { body, ...options } = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(body), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}

export const nestedText = (levels) => '['.repeat(levels) + ']'.repeat(levels)
export const base64url = (content) => Buffer.from(content).toString('base64url')
export const JSON_TYPE = { 'content-type': 'application/json' }
export const times = (length, make) => Array.from({ length }, (_, index) => make(index))
