// A wallet of OID4VCI draft 13 or 11 in single steps. It finds everything from the offer and the metadata.
import { apiOf } from './api.ts'
import { GRANT, newHolder, seconds } from './plain-wallet.ts'

/** How a credential request names an entry of the metadata. */
export function askFor({ format, vct, types, credential_definition: definition, '@context': context }) {
  if (vct) return { format, vct }
  if (definition)
    return { format, credential_definition: { '@context': definition['@context'], type: definition.type } }
  return format === 'ldp_vc' ? { format, credential_definition: { '@context': context, types } } : { format, types }
}

export async function draftWallet(offerUri, holder?) {
  holder ??= await newHolder()
  const { searchParams } = new URL(offerUri)
  const reference = searchParams.get('credential_offer_uri')
  const offer = reference ? await apiOf(reference).get(reference) : JSON.parse(searchParams.get('credential_offer'))
  const issuer = offer.credential_issuer
  const api = apiOf(issuer)
  const metadata = await api.get(`${issuer}/.well-known/openid-credential-issuer`)
  const server = await api.get(`${issuer}/.well-known/oauth-authorization-server`)
  const entries =
    offer.credentials?.map((id) => metadata.credentials_supported.find((entry) => entry.id === id)) ??
    offer.credential_configuration_ids.map((id) => metadata.credential_configurations_supported[id])
  const held = { token: undefined, nonce: undefined }

  async function post(url, body, token = held.token, headers = {}) {
    const response = await apiOf(issuer, token).call('POST', url, body, headers)
    held.token = response.body.access_token ?? held.token
    held.nonce = response.body.c_nonce ?? held.nonce
    return response
  }

  async function proof({ header = {}, payload = {}, by = holder } = {}) {
    const named = by.kid ? { kid: by.kid } : { jwk: by.jwk }
    const claims = { aud: issuer, iat: seconds(), nonce: held.nonce, ...payload }
    return { proof_type: 'jwt', jwt: await by.sign({ typ: 'openid4vci-proof+jwt', ...named, ...header }, claims) }
  }

  const grant = offer.grants[GRANT] && {
    grant_type: GRANT,
    'pre-authorized_code': offer.grants[GRANT]['pre-authorized_code'],
  }
  return {
    offer,
    issuer,
    metadata,
    server,
    entries,
    holder,
    held,
    grant,
    post,
    proof,
    token: (form = {}, headers = {}) =>
      post(server.token_endpoint, new URLSearchParams({ ...grant, ...form }), null, headers),
    request: async (body = {}) =>
      post(metadata.credential_endpoint, { ...askFor(entries[0]), proof: await proof(), ...body }),
    batch: (credential_requests) => post(metadata.batch_credential_endpoint, { credential_requests }),
  }
}

export async function receiveInDraft(offerUri, holder?) {
  const wallet = await draftWallet(offerUri, holder)
  await wallet.token()
  const { body } = await wallet.request()
  if (!body.credential) throw new Error(`No credential: ${JSON.stringify(body)}`)
  return { holder: wallet.holder, credential: body.credential }
}

export async function passOffer({ api }, pass, dialect, more = {}) {
  return (await api.get(`/v1/passes/${pass.id}?${new URLSearchParams({ dialect, ...more })}`)).offerUri
}
