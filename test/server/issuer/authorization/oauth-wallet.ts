// The OAuth half of a wallet in single steps, so that a test can get any one of them wrong.
import { hash, randomBytes, randomUUID } from 'node:crypto'
import { decodeJwt } from 'jose'
import { startKiosk } from '../../../support/kiosk.ts'
import { GRANT, newHolder, seconds } from '../../../support/plain-wallet.ts'

export const REDIRECT = 'https://wallet.example/back'
export const digest = (text) => hash('sha256', text, 'base64url')
export const refused = (error, status = 400) => ({ status, body: { error } })
export const details = (...ids) =>
  JSON.stringify(ids.map((id) => ({ type: 'openid_credential', credential_configuration_id: id })))
export const claimsIn = ({ body }) => decodeJwt(body.credentials[0].credential.split('~')[0])

const form = (fields) =>
  new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined))

/** A kiosk with the configurations `card` and `badge`, and a wallet for it. */
export async function startIssuer(settings = {}) {
  const kiosk = await startKiosk()
  const { api } = kiosk
  const configure = (id, more = {}) =>
    api.post('/issuer-management/credentials', {
      id,
      config: { format: 'dc+sd-jwt', scope: `${id}-scope` },
      claims: { kind: id },
      ...more,
    })
  const setIssuance = (change) => api.post('/issuer-management/issuance', change)
  await Promise.all([configure('card'), configure('badge'), setIssuance(settings)])

  async function offer(request = {}) {
    const { uri, session } = await api.post('/issuer-management/offer', {
      response_type: 'uri',
      flow: 'authorization_code',
      credentialConfigurationIds: ['card'],
      ...request,
    })
    const { grants } = JSON.parse(new URL(uri).searchParams.get('credential_offer'))
    return {
      issuer_state: grants.authorization_code?.issuer_state,
      preAuthorized: { grant_type: GRANT, 'pre-authorized_code': grants[GRANT]?.['pre-authorized_code'] },
      session: () => api.get(`/session/${session}`),
    }
  }
  return { ...kiosk, ...walletAt(kiosk), configure, setIssuance, offer }
}

export function walletAt({ url, anonymous, clock }, tenant = 'main') {
  const issuer = `${url}/${tenant}`
  const verifier = randomBytes(32).toString('base64url')
  const usual = {
    response_type: 'code',
    client_id: 'wallet',
    redirect_uri: REDIRECT,
    code_challenge: digest(verifier),
    code_challenge_method: 'S256',
  }
  const post = (path, fields, headers?) => anonymous.call('POST', issuer + path, form(fields), headers)
  const push = (fields, headers?) => post('/authorize/par', { ...usual, ...fields }, headers)

  async function browse(query, headers = {}) {
    const response = await fetch(`${issuer}/authorize?${form(query)}`, { redirect: 'manual', headers })
    const location = response.headers.get('location')
    const answer = location && Object.fromEntries(new URL(location).searchParams)
    return { status: response.status, location, answer, page: await response.text() }
  }

  return {
    issuer,
    post,
    push,
    browse,
    authorize: (fields) => browse({ ...usual, ...fields }),
    challenge: (fields, headers?) => post('/authorize/challenge', { ...usual, ...fields }, headers),
    async codeFor(fields, headers?) {
      const { request_uri } = (await push(fields, headers)).body
      return (await browse({ client_id: fields.client_id ?? 'wallet', request_uri })).answer.code
    },
    token: (fields, headers?) =>
      post(
        '/authorize/token',
        {
          grant_type: 'authorization_code',
          client_id: 'wallet',
          redirect_uri: REDIRECT,
          code_verifier: verifier,
          ...fields,
        },
        headers,
      ),
    async credential(token, { id = 'card', headers = {}, holder = undefined, body = {} } = {}) {
      holder ??= await newHolder()
      const { c_nonce: nonce } = await anonymous.post(`${issuer}/vci/nonce`)
      const header = { typ: 'openid4vci-proof+jwt', jwk: holder.jwk }
      const jwt = [await holder.sign(header, { aud: issuer, iat: seconds(clock()), nonce })]
      const request = { credential_configuration_id: id, proofs: { jwt }, ...body }
      return anonymous.call('POST', `${issuer}/vci/credential`, request, {
        authorization: `Bearer ${token}`,
        ...headers,
      })
    },
    /** A DPoP key. `at` gives the headers for a request to a path. */
    async dpopKey() {
      const { jwk, sign } = await newHolder()
      const { crv, kty, x, y } = jwk
      const at = async (path, claims = {}, header = {}) => ({
        dpop: await sign(
          { typ: 'dpop+jwt', jwk, ...header },
          { htm: 'POST', htu: issuer + path, iat: seconds(clock()), jti: randomUUID(), ...claims },
        ),
      })
      const nonce = (await post('/authorize/par', {}, await at('/authorize/par'))).headers.get('dpop-nonce')
      return {
        at,
        jkt: digest(JSON.stringify({ crv, kty, x, y })),
        forToken: (claims?, header?) => at('/authorize/token', { nonce, ...claims }, header),
        forCredential: async (token, claims?) => ({
          authorization: `DPoP ${token}`,
          ...(await at('/vci/credential', { nonce, ath: digest(token), ...claims })),
        }),
      }
    },
  }
}
