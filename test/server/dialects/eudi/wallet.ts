// A wallet that takes the EUDI wallet's steps, on the client of @openid4vc, with a made-up wallet provider.
import { hash, randomBytes } from 'node:crypto'
import { clientAuthenticationClientAttestationJwt, Oauth2Client, setGlobalConfig } from '@openid4vc/oauth2'
import { Openid4vciClient } from '@openid4vc/openid4vci'
import { decodeJwt } from 'jose'
import { apiOf } from '../../../support/api.ts'
import { certify, newKey, signWith } from '../../../support/other-issuer.ts'
import { seconds } from '../../../support/plain-wallet.ts'

setGlobalConfig({ allowInsecureUrls: true })

export const HIGH = ['iso_18045_high']

export async function newProvider() {
  const root = await certify({ ca: true })
  const signer = await certify({ by: root })
  const sign = (typ, claims, header = {}) =>
    signWith(signer, { typ, x5c: signer.x5c, ...header }, { iat: seconds(), exp: seconds() + 600, ...claims })
  return {
    trusted: { certificate: root.pem },
    x5c: signer.x5c,
    attestWallet: ({ jwk }, sub = 'wallet') =>
      sign('oauth-client-attestation+jwt', { iss: 'https://maker.example', sub, cnf: { jwk } }),
    attestKeys: (keys, claims = {}, header = {}) =>
      sign(
        'key-attestation+jwt',
        {
          attested_keys: keys.map(({ jwk }) => jwk),
          key_storage: HIGH,
          user_authentication: HIGH,
          ...claims,
        },
        header,
      ),
  }
}

export const payloadsIn = ({ body }) =>
  body.credentials.map(({ credential }) => decodeJwt(credential.split('~')[0]))

/** Reads an offer and takes its token, with a wallet attestation and a DPoP key. */
export async function eudiWallet(uri, provider) {
  const [instance, dpopKey] = [newKey(), newKey()]
  const keys = [instance, dpopKey]
  const tools = {
    hash: (data, name) => hash(name.replace('-', ''), data, 'buffer'),
    generateRandom: randomBytes,
    signJwt({ publicJwk }, { header, payload }) {
      const key = keys.find(({ jwk }) => jwk.x === publicJwk.x)
      return { jwt: signWith(key, header, payload), signerJwk: key.jwk }
    },
  }
  const clientAuthentication = clientAuthenticationClientAttestationJwt({
    clientAttestationJwt: provider.attestWallet(instance),
    callbacks: tools,
  })
  const callbacks = { ...tools, clientAuthentication }
  const client = new Openid4vciClient({ callbacks })
  const credentialOffer = await client.resolveCredentialOffer(uri)
  const issuer = credentialOffer.credential_issuer
  const issuerMetadata = await client.resolveIssuerMetadata(issuer)
  const dpop = { signer: { method: 'jwk', alg: 'ES256', publicJwk: dpopKey.jwk } }
  const [credentialConfigurationId] = credentialOffer.credential_configuration_ids
  const { accessTokenResponse: token } = await client.retrievePreAuthorizedCodeAccessTokenFromOffer({
    credentialOffer,
    issuerMetadata,
    dpop,
  })
  const nonce = async () => (await apiOf(issuer).post(`${issuer}/vci/nonce`)).c_nonce

  /** Resolves to the status and body, also of a refusal. */
  const send = (proofs, accessToken = token.access_token) =>
    client.retrieveCredentials({ issuerMetadata, accessToken, dpop, credentialConfigurationId, proofs }).then(
      ({ credentialResponse }) => ({ status: 200, body: credentialResponse }),
      (error) => {
        if (!error.response) throw error
        const { response, credentialErrorResponseResult } = error.response
        return { status: response.status, body: credentialErrorResponseResult?.data }
      },
    )

  return {
    issuer,
    issuerMetadata,
    token,
    nonce,
    send,
    refresh: async (refreshToken) =>
      (
        await new Oauth2Client({ callbacks }).retrieveRefreshTokenAccessToken({
          authorizationServerMetadata: issuerMetadata.authorizationServers[0],
          refreshToken,
          dpop,
        })
      ).accessTokenResponse,
    byAttestation: async (
      holders,
      { by = provider, claims = {}, header = {}, accessToken = undefined } = {},
    ) =>
      send(
        { attestation: [by.attestKeys(holders, { nonce: await nonce(), ...claims }, header)] },
        accessToken,
      ),
    async byJwt(holders, { by = provider, claims = {}, header = {}, signer = holders[0], named = {} } = {}) {
      const key_attestation = by.attestKeys(holders, claims, header)
      const proof = signWith(
        signer,
        { typ: 'openid4vci-proof+jwt', kid: '0', key_attestation, ...named },
        { aud: issuer, iat: seconds(), nonce: await nonce() },
      )
      return send({ jwt: [proof] })
    },
  }
}
