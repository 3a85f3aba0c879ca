import { configure } from '../../support/configured.ts'
import { receive } from '../../support/plain-wallet.ts'

export const ADA = { name: 'Ada Lovelace', member_number: '0042' }

export const design = (kiosk, more = {}) =>
  configure(kiosk, 'member', { claims: { name: 'A. Sample', member_number: 1, level: 'gold' }, ...more })

/** Short ways to use the members of the card `member`. */
export function membersAt({ api }) {
  const card = '/v1/card-designs/member'
  const page = (q = '', offset = 0) =>
    api.send('GET /v1/card-designs/:id/members', { id: 'member', query: { q, offset } })
  return {
    card,
    page,
    list: async (q?) => (await page(q)).items,
    add: (claims = ADA, email?) => api.post(`${card}/members`, { claims, email }),
    read: ({ id }) => api.get(`/v1/members/${id}`),
    set: ({ id }, status) => api.put(`/v1/members/${id}/status`, { status }),
    renew: ({ id }) => api.post(`/v1/members/${id}/renewals`),
    replace: ({ id }) => api.post(`/v1/members/${id}/replacements`),
    erase: ({ id }) => api.delete(`/v1/members/${id}`),
    load: (text, query = {}) => api.post(`${card}/imports?${new URLSearchParams(query)}`, Buffer.from(text)),
  }
}

const open = ({ link }) => fetch(new URL(link.offerUrl).searchParams.get('credential_offer_uri'))

/** The offer behind a member's link, by value. */
export async function offerFor(member) {
  const offer = await (await open(member)).text()
  return { uri: `openid-credential-offer://?credential_offer=${encodeURIComponent(offer)}` }
}

export const collect = async (member) => receive((await offerFor(member)).uri)
export const linkStatus = async (member) => (await open(member)).status

export function memberDoor({ api }) {
  const claims = [{ path: ['name'] }, { path: ['member_number'] }]
  const credentials = [
    { id: 'card', format: 'dc+sd-jwt', meta: { vct_values: ['urn:example:member'] }, claims },
  ]
  return api.post('/v1/locks', {
    name: 'Club',
    credentialQuery: { credentials },
    identifyBy: ['member_number'],
  })
}
