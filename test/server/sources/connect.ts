export const journalSize = ({ parts }) => parts.store.get('SELECT count(*) AS n FROM journal').n

/** Adds a source. Unless it is `live`, it syncs only when the test says so. */
export async function connect({ api, event }, settings, { live = false } = {}) {
  const { id } = await api.post(`/v1/events/${event.id}/sources`, settings)
  if (!live) await api.patch(`/v1/sources/${id}`, { paused: true })
  return {
    id,
    sync: () => api.post(`/v1/sources/${id}/sync`, {}),
    attempt: () => api.call('POST', `/v1/sources/${id}/sync`, {}),
    view: async () => (await api.get(`/v1/events/${event.id}/sources`)).items.find((one) => one.id === id),
    guests: async () => (await api.get(`/v1/events/${event.id}/passes`)).items,
  }
}
