import { randomUUID } from 'node:crypto'
import { apiOf } from './api.ts'
import { seconds } from './plain-wallet.ts'
import { didHolder } from './w3c-wallet.ts'

export const PRESS_SCHEMA = {
  type: 'object',
  properties: { name: { type: 'string', title: 'Full name' }, email: { type: 'string', format: 'email' } },
  required: ['name'],
}

/** A manifest for a pass to the kiosk's event, reviewed by hand unless `more` says otherwise. */
export function publishManifest({ api, event }, more = {}) {
  const yields = { type: 'pass', eventId: event?.id, tier: 'Press' }
  return api.post('/v1/manifests', { name: 'Press', schema: PRESS_SCHEMA, yields, ...more })
}

/** Someone with a key and the manifest's URL. `submit`, `send` and `result` resolve to `{status, body}`. */
export async function applicantFor({ url }, holder?) {
  holder ??= await didHolder('EdDSA')
  const api = apiOf(url)
  const manifest = await api.get(url)
  const { endpoints, presentation_definition: definition } = manifest
  const header = { typ: 'JWT', kid: holder.kid }

  function statement(claims = { name: 'Ada Lovelace' }, more = {}, signer = holder) {
    const vc = {
      '@context': ['https://www.w3.org/2018/credentials/v1'],
      type: ['VerifiableCredential'],
      credentialSubject: claims,
    }
    return signer.sign(header, { iss: holder.did, sub: holder.did, vc, ...more })
  }

  /** `credentials` are by descriptor id. */
  async function sign(
    credentials,
    { application = {}, payload = {}, map = undefined, signer = holder } = {},
  ) {
    const verifiableCredentials = await Promise.all(Object.values(credentials))
    const descriptor_map = Object.keys(credentials).map((id, index) => ({
      id,
      format: `${verifiableCredentials[index]}`.includes('~') ? 'vc+sd-jwt' : 'jwt_vc',
      path: `$.verifiableCredentials[${index}]`,
    }))
    const credential_application = {
      id: randomUUID(),
      manifest_id: manifest.id,
      presentation_submission: {
        id: randomUUID(),
        definition_id: definition.id,
        descriptor_map: map ?? descriptor_map,
      },
      ...application,
    }
    return signer.sign(header, { iss: holder.did, credential_application, verifiableCredentials, ...payload })
  }

  async function proof(more = {}) {
    const { c_nonce: nonce } = await api.post(endpoints.nonce)
    const claims = { aud: url, nonce, iat: seconds(), ...more }
    return holder.sign({ typ: 'openid4vci-proof+jwt', kid: holder.kid }, claims)
  }

  const send = async (application, to = endpoints.application) =>
    api.call('POST', to, { application: await application })
  const result = async (more = {}) => api.call('POST', endpoints.result, { proof: await proof(), ...more })
  const submit = (claims?, changes?) =>
    send(sign({ [definition.input_descriptors[0].id]: statement(claims) }, changes))
  return { holder, manifest, statement, sign, proof, send, submit, result }
}
