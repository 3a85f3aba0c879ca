import { apiOf } from '../../support/api.ts'
import { startKiosk } from '../../support/kiosk.ts'

/** Short ways to work with an event's lists at one computer. */
export function listsAt(kiosk, event = kiosk.event) {
  const { api } = kiosk
  const path = `/v1/events/${event.id}`
  const listPath = (name) => `${path}/lists/${encodeURIComponent(name)}`
  const passes = async () => (await api.get(`${path}/passes?limit=1000`)).items
  return {
    ...kiosk,
    path,
    listPath,
    passes,
    passOf: async (name) => (await passes()).find((pass) => pass.name === name),
    issue: (name, more = {}) => api.post(`${path}/passes`, { name, ...more }),
    setList: (name, body = {}) => api.put(listPath(name), body),
    lists: async () => (await api.get(`${path}/lists`)).items,
    linkOf: async (name) => (await api.post(`${listPath(name)}/link`)).url,
    send: (text, query = '') => api.post(`${path}/imports${query}`, Buffer.from(text)),
    /** How many journal entries there are, apart from the audit log's. */
    written: () => kiosk.parts.store.get("SELECT count(*) AS n FROM journal WHERE type <> 'audit.logged'").n,
  }
}

export const startLists = async () => listsAt(await startKiosk())

export function ownerOf(link, base = link) {
  const api = apiOf(base, link.split('#')[1])
  const path = '/list-owner/guests'
  return {
    view: () => api.get(path),
    add: async (name, more = {}) =>
      (await api.post(path, { name, ...more })).items.find((guest) => guest.name === name),
    remove: ({ id }) => api.post(`${path}/${id}/removal`),
    passOf: ({ id }) => api.post(`${path}/${id}/pass`),
  }
}
