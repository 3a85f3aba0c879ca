// What a holder can do with a credential of each format, rightly and wrongly.
import { decodeJwt } from 'jose'
import { configure, offerOf, redeem } from '../../../support/configured.ts'
import { ldHolder, ldPresentation } from '../../../support/ld-wallet.ts'
import { bind, encodeJson } from '../../../support/plain-wallet.ts'
import { jwtPresentation } from '../../../support/w3c-wallet.ts'

const altered = (json) => JSON.parse(JSON.stringify(json).replace('"Ada"', '"Eve"'))

function alteredJwt(compact) {
  const [header, , signature] = compact.split('.')
  return `${header}.${encodeJson(altered(decodeJwt(compact)))}.${signature}`
}

const sdJwt = (format) => ({
  format,
  config: { format, vct: 'urn:example:crew' },
  query: { format: 'dc+sd-jwt', meta: { vct_values: ['urn:example:crew'] }, claims: [{ path: ['name'] }] },
  present: bind,
  alter: (credential) => `${alteredJwt(credential.split('~')[0])}~`,
})

const w3c = (format) => ({
  format,
  config: { format, credential_definition: { type: ['CrewCard'] } },
  query: {
    format: format === 'ldp_vc' ? format : 'jwt_vc_json',
    meta: { type_values: [['VerifiableCredential', 'CrewCard']] },
    claims: [{ path: ['credentialSubject', 'name'] }],
  },
})

const jwtVc = (format) => ({ ...w3c(format), present: jwtPresentation, alter: alteredJwt })

export const FORMATS = [
  sdJwt('dc+sd-jwt'),
  sdJwt('vc+sd-jwt'),
  jwtVc('jwt_vc'),
  jwtVc('jwt_vc_json'),
  jwtVc('jwt_vc_json-ld'),
  { ...w3c('ldp_vc'), present: ldPresentation, alter: altered },
]

export async function configureAs(kiosk, id, { config }, more = {}) {
  await configure(kiosk, id, { config, claims: { name: 'Ada' }, ...more })
  return id
}

/** A credential for a new holder, from a configuration that is made for it. */
export async function issued(kiosk, format, more = {}) {
  const id = await configureAs(kiosk, crypto.randomUUID(), format, more)
  const [holder, offer] = [ldHolder(), await offerOf(kiosk, { credentialConfigurationIds: [id] })]
  const wallet = await redeem(offer)
  const proof = await wallet.proof(holder, { header: { jwk: undefined, kid: holder.kid } })
  const { body } = await wallet.request({ proofs: { jwt: [proof] } })
  return { holder, session: offer.session, credential: body.credentials[0].credential }
}
