// What a holder can do with a credential of each format, rightly and wrongly.
import { decodeJwt } from 'jose'
import { configure, offerOf, redeem } from '../../../support/configured.ts'
import { ldHolder, ldPresentation } from '../../../support/ld-wallet.ts'
import { deviceResponse } from '../../../support/mdoc-wallet.ts'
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

const doctype = 'org.example.crew.1'

// Only OID4VCI 1.0 and OID4VP 1.0 carry an mdoc, and it always has a device key.
const mdoc = {
  format: 'mso_mdoc',
  config: { format: 'mso_mdoc', doctype },
  query: { format: 'mso_mdoc', meta: { doctype_value: doctype }, claims: [{ path: [doctype, 'name'] }] },
  isAlwaysBound: true,
  present: (held, request) => deviceResponse({ ...held, doctype }, request),
  alter(credential) {
    const bytes = Buffer.from(credential, 'base64url')
    bytes.write('Eve', bytes.indexOf('elementValuecAda') + 'elementValuec'.length)
    return bytes.toString('base64url')
  },
}

export const FORMATS = [
  mdoc,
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
