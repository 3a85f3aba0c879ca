import { type AnswerOf, type Arguments, callOf } from '../../shared/api/call.ts'
import type { RouteName } from '../../shared/api/index.ts'

export const CLIENT = { id: 'test-client', secret: 'test-secret' }

/** Calls a server over HTTP. Resolves to `{status, body, headers}` whatever the status. */
export function apiOf(url, token?) {
  async function call(method, path, body?, headers = {}) {
    const raw = body instanceof Uint8Array || body instanceof URLSearchParams || typeof body === 'string'
    const response = await fetch(new URL(path, url), {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && !raw && { 'content-type': 'application/json' }),
        ...(body instanceof Uint8Array && { 'content-type': 'application/octet-stream' }),
        ...headers,
      },
      body: raw || body === undefined ? body : JSON.stringify(body),
    })
    const bytes = Buffer.from(await response.arrayBuffer())
    const json = response.headers.get('content-type')?.includes('json')
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: json ? JSON.parse(`${bytes}`) : `${bytes}`,
    }
  }

  async function expectOk(method, path, body?) {
    const response = await call(method, path, body)
    if (response.status >= 300) throw new Error(`${method} ${path}: ${response.status} ${response.bytes}`)
    return response.body
  }

  return {
    token,
    call,
    /** Calls a route by its name, typed from `shared/api`. The rest take any path, as a stranger's program may. */
    send<Name extends RouteName>(name: Name, ...input: Arguments<Name>): Promise<AnswerOf<Name>> {
      const { method, path, body } = callOf(name, ...input)
      return expectOk(method, path, body)
    },
    get: (path) => expectOk('GET', path),
    post: (path, body = {}) => expectOk('POST', path, body),
    put: (path, body) => expectOk('PUT', path, body),
    patch: (path, body) => expectOk('PATCH', path, body),
    delete: (path) => expectOk('DELETE', path),
  }
}

export async function signedInApi(url) {
  const { access_token } = await apiOf(url).post('/auth/token', {
    client_id: CLIENT.id,
    client_secret: CLIENT.secret,
  })
  return apiOf(url, access_token)
}

/** An event, with short ways to do what staff do at its door. */
export async function newEvent(api, details = {}) {
  const event = await api.post('/v1/events', { name: 'Winter Ball', timeZone: 'Europe/Berlin', ...details })
  const lock = `/v1/locks/${event.lockId}`
  return {
    ...event,
    issue: (guest = {}) =>
      api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace', tier: 'VIP', ...guest }),
    scan: (code, more = {}) => api.post(`${lock}/scans`, { code, ...more }),
    challenge: () => api.post(`${lock}/challenges`),
    verdicts: async (limit = 100) => (await api.get(`${lock}/verdicts?limit=${limit}`)).items,
  }
}
