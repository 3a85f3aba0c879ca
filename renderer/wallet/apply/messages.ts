import { encodeJson, randomToken } from '../crypto/encoding.ts'
import type { HolderKey } from '../crypto/holder-key.ts'
import { signJwt } from '../crypto/jws.ts'
import { type JsonObject, requiredTextAt } from '../json.ts'
import { secondsAt } from '../protocol/clock.ts'
import { type Answer, send, successful } from '../protocol/http.ts'
import type { Manifest } from './manifest.ts'

function post(address: string, body: JsonObject): Promise<Answer> {
  const headers = { 'content-type': 'application/json' }
  return send(address, { method: 'POST', headers, body: JSON.stringify(body) })
}

export async function sendApplication(
  manifest: Manifest,
  key: HolderKey,
  claims: JsonObject,
): Promise<Answer> {
  const did = `did:jwk:${encodeJson(key.publicJwk)}`
  const header = { typ: 'JWT', kid: `${did}#0` }
  const vc = {
    '@context': ['https://www.w3.org/2018/credentials/v1'],
    type: ['VerifiableCredential'],
    credentialSubject: claims,
  }
  const application = await signJwt(key, header, {
    iss: did,
    aud: manifest.url,
    credential_application: {
      id: randomToken(),
      manifest_id: manifest.id,
      presentation_submission: {
        id: randomToken(),
        definition_id: manifest.definitionId,
        descriptor_map: [{ id: manifest.descriptorId, format: 'jwt_vc', path: '$.verifiableCredentials[0]' }],
      },
    },
    verifiableCredentials: [await signJwt(key, header, { iss: did, sub: did, vc })],
  })
  return post(manifest.endpoints.application, { application })
}

export async function askResult({ url, endpoints }: Manifest, key: HolderKey): Promise<Answer> {
  const nonce = requiredTextAt(successful(await post(endpoints.nonce, {})).json, 'c_nonce')
  const header = { typ: 'openid4vci-proof+jwt', jwk: key.publicJwk }
  const proof = await signJwt(key, header, { aud: url, nonce, iat: secondsAt(url) })
  return post(endpoints.result, { proof })
}
