import { startKiosk } from './kiosk.ts'
import { MEMBER_QUERY, startClub } from './other-issuer.ts'
import { present } from './plain-wallet.ts'

/** Short ways to use the presentation configuration `member`. */
export function serviceAt({ api, parts }) {
  const open = (more = {}) =>
    api.post('/presentation-management/request', { response_type: 'uri', requestId: 'member', ...more })
  return {
    open,
    configure: (more = {}) =>
      api.post('/presentation-management', { id: 'member', dcql_query: MEMBER_QUERY, ...more }),
    sessionOf: async ({ session }) => parts.exchanges.get('main', session),
    reasonFor: async (held, opened?, binding?) =>
      (await present(await held, opened ?? (await open()), binding)).body.error ?? 'ok',
  }
}

/** A kiosk that trusts a club, and can ask for its member cards. */
export async function kioskAskingForMembers(configuration?, options?) {
  const [kiosk, club] = [await startKiosk(options), await startClub()]
  const issuer = await kiosk.api.post('/v1/trusted-issuers', {
    certificate: club.root.pem,
    statusLists: [club.listUri],
  })
  const service = serviceAt(kiosk)
  await service.configure(configuration)
  return { ...kiosk, ...service, club, issuer }
}
