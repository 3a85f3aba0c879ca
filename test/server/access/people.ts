import { apiOf } from '../../support/api.ts'

export const PASSWORD = 'a long password'

export async function logIn({ anonymous, url }, name, password = PASSWORD) {
  return apiOf(url, (await anonymous.post('/auth/login', { name, password })).token)
}

export async function hire(server, name, role) {
  const account = await server.api.post('/v1/staff', { name, role, password: PASSWORD })
  return { ...account, api: await logIn(server, name) }
}

export const pairingToken = ({ url }) => new URLSearchParams(new URL(url).hash.slice(1)).get('pair')

export async function pair({ api, anonymous, url }, name, role) {
  const token = pairingToken(await api.post('/v1/pairings', { name, role }))
  return apiOf(url, (await anonymous.post('/auth/pair', { token })).token)
}

export const startKioskAs = async ({ url }, api) => apiOf(url, (await api.post('/v1/kiosk-sessions')).token)

export const isSignedIn = async (api) => (await api.call('GET', '/v1/me')).status === 200
