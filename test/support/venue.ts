import { apiOf } from './api.ts'

export const SETUP = {
  venueName: 'Old Mill',
  password: 'correct horse',
  eventName: 'Opening Night',
  timeZone: 'Europe/Berlin',
  phoneAccess: false,
}

export const linkToken = (link) => new URLSearchParams(new URL(link).hash.slice(1)).get('link')

/** Goes through set-up as its screen does. */
export async function setUp({ url, anonymous, newLink }, change = {}) {
  const { token } = await anonymous.post('/auth/link', { token: linkToken(newLink()) })
  const installer = apiOf(url, token)
  const { admin, kiosk, event } = await installer.post('/v1/setup', { ...SETUP, ...change })
  return { installer, event, admin: apiOf(url, admin.token), kiosk: apiOf(url, kiosk.token) }
}
