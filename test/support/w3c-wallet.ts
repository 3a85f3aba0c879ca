import { didKeyOf, keyUrlOf } from '../../server/credentials/did.ts'
import { configure, offerOf, redeem } from './configured.ts'
import { newHolder, seconds } from './plain-wallet.ts'

export const CREW_QUERY = {
  credentials: [
    {
      id: 'crew',
      format: 'jwt_vc_json',
      meta: { type_values: [['VerifiableCredential', 'CrewCard']] },
      claims: [{ path: ['credentialSubject', 'name'] }],
    },
  ],
}

export async function didHolder(alg = 'ES256') {
  const holder = await newHolder(alg)
  const did = didKeyOf(holder.jwk)
  return { ...holder, did, kid: keyUrlOf(did) }
}

export function configureCrew(kiosk, format = 'jwt_vc_json', more = {}) {
  const config = { format, credential_definition: { type: ['CrewCard'] }, display: [{ name: 'Crew' }] }
  return configure(kiosk, 'crew', { config, claims: { name: 'Ada' }, ...more })
}

/** Over OID4VCI 1.0, for a key that is named by its DID. */
export async function receiveCrew(kiosk, holder?) {
  holder ??= await didHolder()
  const offer = await offerOf(kiosk, { credentialConfigurationIds: ['crew'] })
  const wallet = await redeem(offer)
  const proof = await wallet.proof(holder, { header: { jwk: undefined, kid: holder.kid } })
  const { body } = await wallet.request({ proofs: { jwt: [proof] } })
  return { holder, session: offer.session, credential: body.credentials[0].credential }
}

export function jwtPresentation({ holder, credential }, request, { header = {}, payload = {} } = {}) {
  const vp = {
    '@context': ['https://www.w3.org/2018/credentials/v1'],
    type: ['VerifiablePresentation'],
    verifiableCredential: [credential].flat(),
  }
  const claims = {
    iss: holder.did,
    aud: request.client_id,
    nonce: request.nonce,
    iat: seconds(),
    vp,
    ...payload,
  }
  return holder.sign({ typ: 'JWT', kid: holder.kid, ...header }, claims)
}
