import { startKiosk } from './kiosk.ts'
import { MEMBER_QUERY, startClub } from './other-issuer.ts'
import { present } from './plain-wallet.ts'

/** Short ways to use a door, also after its kiosk has restarted. */
export function doorAt({ api }, { id }) {
  const path = `/v1/locks/${id}`
  return {
    path,
    challenge: (body) => api.post(`${path}/challenges`, body),
    verdicts: async () => (await api.get(`${path}/verdicts`)).items,
    change: (change) => api.patch(path, change),
    reasonFor: async (held, body) =>
      (await present(await held, await api.post(`${path}/challenges`, body))).body.error ?? 'ok',
    trust: (source) => api.post('/v1/trusted-issuers', source),
    sync: async () => (await api.post('/v1/status-lists/sync')).items,
  }
}

export async function kioskWithDoor(settings = {}, options = {}) {
  const kiosk = await startKiosk(options)
  const lock = await kiosk.api.post('/v1/locks', {
    name: 'Members',
    credentialQuery: MEMBER_QUERY,
    ...settings,
  })
  return { ...kiosk, lock, ...doorAt(kiosk, lock) }
}

/** A kiosk that trusts a club and has its list. */
export async function kioskWithClub(settings?, options?) {
  const [door, club] = [await kioskWithDoor(settings, options), await startClub()]
  const issuer = await door.trust({ certificate: club.root.pem, statusLists: [club.listUri] })
  await door.sync()
  return { ...door, club, issuer }
}
