// Credo's OID4VCI issuer on loopback. Credo 0.6 reads status lists but has no API to make one, so a list is packed by
// the library that Credo depends on, and signed by Credo's key store and JWS service.
import { once } from 'node:events'
import { JwsService, Kms, X509KeyUsage, X509Service } from '@credo-ts/core'
import { createHeaderAndPayload, StatusList } from '@sd-jwt/jwt-status-list'
import express from 'express'
import { onTestFinished } from 'vitest'
import { startCredoAgent } from './credo.ts'

export const TYPES = { member: 'urn:example:member', age: 'urn:example:age', staff: 'urn:example:staff' }

async function newPublicJwk(agent, type) {
  return Kms.PublicJwk.fromPublicJwk((await agent.kms.createKey({ type })).publicJwk)
}

/** Each gives how Credo signs credentials and lists, and the `source` by which a kiosk trusts that. */
const IDENTITIES = {
  async x5c(agent, url) {
    const authorityKey = await newPublicJwk(agent, { kty: 'EC', crv: 'P-256' })
    const key = await newPublicJwk(agent, { kty: 'EC', crv: 'P-256' })
    const authority = { authorityKey, issuer: 'CN=Rowing Club Root' }
    const root = await X509Service.createCertificate(agent.context, {
      ...authority,
      extensions: { basicConstraints: { ca: true }, keyUsage: { usages: [X509KeyUsage.KeyCertSign] } },
    })
    const leaf = await X509Service.createCertificate(agent.context, {
      ...authority,
      subject: 'CN=Rowing Club Cards',
      subjectPublicKey: key,
      extensions: { subjectAlternativeName: { name: [{ type: 'url', value: url }] } },
    })
    leaf.keyId = key.keyId
    return {
      iss: url,
      keyId: key.keyId,
      signer: { method: 'x5c', x5c: [leaf], issuer: url },
      header: { alg: 'ES256', x5c: [leaf.toString('base64')] },
      source: { certificate: root.toString('pem') },
    }
  },
  async 'did:key'(agent) {
    const { keyId } = await newPublicJwk(agent, { kty: 'OKP', crv: 'Ed25519' })
    const { did, didDocument } = (await agent.dids.create({ method: 'key', options: { keyId } })).didState
    const didUrl = didDocument.verificationMethod[0].id
    return {
      iss: did,
      keyId,
      signer: { method: 'did', didUrl },
      header: { alg: 'EdDSA', kid: didUrl },
      source: { did },
    }
  },
}

export async function credoIssuer(kind) {
  const app = express()
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const closeServer = () => server.close().closeAllConnections()
  onTestFinished(closeServer)
  const url = `http://127.0.0.1:${server.address().port}`
  const listUri = `${url}/statuses`
  const statuses = new StatusList(Array(256).fill(0), 2)

  function credentialRequestToCredentialMapper({ holderBinding, issuanceSession }) {
    const { type, idx, claims } = issuanceSession.issuanceMetadata
    const payload = { vct: TYPES[type], status: { status_list: { uri: listUri, idx } }, ...claims }
    const disclosureFrame = { _sd: Object.keys(claims) }
    const credentials = holderBinding.keys.map((holder) => ({
      holder,
      issuer: signer,
      payload,
      disclosureFrame,
    }))
    return { type: 'credentials', format: 'dc+sd-jwt', credentials }
  }
  const agent = await startCredoAgent(undefined, {
    app,
    issuer: { baseUrl: `${url}/oid4vci`, credentialRequestToCredentialMapper },
  })
  const { iss, keyId, signer, header, source } = await IDENTITIES[kind](agent, url)

  app.get('/statuses', async (_request, response) => {
    const claims = { iss, sub: listUri, iat: Math.floor(Date.now() / 1000), ttl: 600 }
    const list = createHeaderAndPayload(statuses, claims, { ...header })
    const token = await agent.dependencyManager.resolve(JwsService).createJwsCompact(agent.context, {
      keyId,
      payload: Buffer.from(JSON.stringify(list.payload)),
      protectedHeaderOptions: list.header,
    })
    response.type('application/statuslist+jwt').send(token)
  })

  const configuration = (vct) => ({
    format: 'dc+sd-jwt',
    vct,
    cryptographic_binding_methods_supported: ['jwk'],
    proof_types_supported: { jwt: { proof_signing_alg_values_supported: ['ES256'] } },
  })
  const { issuerId } = await agent.openid4vc.issuer.createIssuer({
    credentialConfigurationsSupported: Object.fromEntries(
      Object.entries(TYPES).map(([type, vct]) => [type, configuration(vct)]),
    ),
  })

  let issued = 0
  return {
    source,
    listUri,
    /** Gives the credential's index in the list. */
    async issueTo(wallet, type, claims) {
      const idx = issued++
      const { credentialOffer } = await agent.openid4vc.issuer.createCredentialOffer({
        issuerId,
        credentialConfigurationIds: [type],
        preAuthorizedCodeFlowConfig: {},
        issuanceMetadata: { type, idx, claims },
      })
      await wallet.receive(credentialOffer)
      return idx
    },
    setStatus: (idx, status) => statuses.setStatus(idx, status),
    async shutDown() {
      closeServer()
      await agent.shutdown()
    },
  }
}
