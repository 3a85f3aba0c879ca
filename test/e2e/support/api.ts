export const CLIENT_ENV = {
  GATEHOUSE_CLIENT_ID: 'browser-tests',
  GATEHOUSE_CLIENT_SECRET: 'a-secret-for-the-browser-tests',
}

export const VENUE = {
  venueName: 'Harbour Hall',
  password: 'correct horse battery',
  eventName: 'Winter Concert',
  timeZone: 'Europe/Berlin',
  phoneAccess: false,
}

/** The management API as the client of CLIENT_ENV. An answer other than 2xx throws. */
export function apiClient(url) {
  async function send(method, path, body, token) {
    const response = await fetch(url + path, {
      method,
      headers: {
        ...(body && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: body && JSON.stringify(body),
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`)
    return text ? JSON.parse(text) : undefined
  }

  async function call(method, path, body) {
    const credentials = {
      client_id: CLIENT_ENV.GATEHOUSE_CLIENT_ID,
      client_secret: CLIENT_ENV.GATEHOUSE_CLIENT_SECRET,
    }
    const { access_token } = await send('POST', '/auth/token', credentials)
    return send(method, path, body, access_token)
  }

  return {
    get: (path) => call('GET', path),
    post: (path, body = {}) => call('POST', path, body),
    put: (path, body) => call('PUT', path, body),
    patch: (path, body) => call('PATCH', path, body),
    delete: (path) => call('DELETE', path),
    /** Gives `{admin, kiosk, event}`. */
    setUp: (changes = {}) => call('POST', '/v1/setup', { ...VENUE, ...changes }),
  }
}
