import { readPresentation } from '../../../../server/credentials/read.ts'
import { answer, fetchRequest } from '../../../support/plain-wallet.ts'
import { CREW_QUERY } from '../../../support/w3c-wallet.ts'

/** Resolves to a function that shows what `make` makes for a fresh request, and gives the reason. */
export async function doorOf(kiosk, query = {}, lock = {}) {
  const credentialQuery = { credentials: [{ ...CREW_QUERY.credentials[0], format: 'ldp_vc', ...query }] }
  const { id } = await kiosk.api.post('/v1/locks', { name: 'Stage door', credentialQuery, ...lock })
  return async (make) => {
    const request = await fetchRequest(await kiosk.api.post(`/v1/locks/${id}/challenges`))
    return (await answer(request, await make(request))).body.error ?? 'ok'
  }
}

/** What the kiosk reads from a credential once it has checked the issuer's proof. */
export function checked({ parts }, credential, tenant = 'main') {
  const [shown] = readPresentation(credential)
  return shown.checkIssuer({ tenant, acceptedIssuers: [], now: Date.now() }, parts.trust)
}
