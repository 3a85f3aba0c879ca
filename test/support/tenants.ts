import { apiOf } from './api.ts'

/** The API as the holder of a client's `{clientId, clientSecret}`. */
export async function clientApi(url, { clientId, clientSecret }) {
  const body = { client_id: clientId, client_secret: clientSecret }
  return apiOf(url, (await apiOf(url).post('/auth/token', body)).access_token)
}

/** A new tenant on a kiosk: `{id, issuer, client, api}`. Its API has every role that a tenant can have. */
export async function newTenant({ url, api }, id = 'other', details = {}) {
  const tenant = await api.post('/tenant', { id, ...details })
  return { ...tenant, url, api: await clientApi(url, tenant.client) }
}
