// The web wallet's protocol code with Credo as the other party.
import { once } from 'node:events'
import { W3cCredential, W3cCredentialSubject } from '@credo-ts/core'
import express from 'express'
import { expect, onTestFinished, test, vi } from 'vitest'
import { show, take } from '../renderer/wallet/steps.ts'
import { startCredoAgent } from './credo.ts'

vi.stubGlobal('location', new URL('http://127.0.0.1:1/wallet'))

test("the web wallet takes Credo's cards and shows them to Credo, in Presentation Exchange and DCQL", async () => {
  const app = express()
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const url = `http://127.0.0.1:${server.address().port}`

  function credentialRequestToCredentialMapper({
    holderBinding: {
      keys: [holder],
    },
    credentialConfigurationId,
  }) {
    if (credentialConfigurationId === 'member') {
      const payload = { vct: 'member', name: 'Ada', club: 'Rowing' }
      const credentials = [{ holder, issuer: signer, payload, disclosureFrame: { _sd: ['name', 'club'] } }]
      return { type: 'credentials', format: 'dc+sd-jwt', credentials }
    }
    const credential = new W3cCredential({
      type: ['VerifiableCredential', 'Crew'],
      issuer: did,
      issuanceDate: '2020-01-01T00:00:00Z',
      credentialSubject: new W3cCredentialSubject({
        id: holder.didUrl.split('#')[0],
        claims: { role: 'Sound' },
      }),
    })
    return {
      type: 'credentials',
      format: 'jwt_vc',
      credentials: [{ credential, verificationMethod: signer.didUrl }],
    }
  }
  const agent = await startCredoAgent(undefined, {
    app,
    issuer: { baseUrl: `${url}/oid4vci`, credentialRequestToCredentialMapper },
    verifier: { baseUrl: `${url}/oid4vp` },
  })
  const { issuer, verifier } = agent.openid4vc
  const { keyId } = await agent.kms.createKey({ type: { kty: 'OKP', crv: 'Ed25519' } })
  const { did, didDocument } = (await agent.dids.create({ method: 'key', options: { keyId } })).didState
  const signer = { method: 'did', didUrl: didDocument.verificationMethod[0].id }
  const proof_types_supported = { jwt: { proof_signing_alg_values_supported: ['ES256'] } }
  const { issuerId } = await issuer.createIssuer({
    credentialConfigurationsSupported: {
      member: {
        format: 'vc+sd-jwt',
        vct: 'member',
        cryptographic_binding_methods_supported: ['jwk'],
        proof_types_supported,
      },
      crew: {
        format: 'jwt_vc_json',
        credential_definition: { type: ['VerifiableCredential', 'Crew'] },
        cryptographic_binding_methods_supported: ['did:key'],
        proof_types_supported,
      },
    },
  })
  const held = []
  for (const id of ['member', 'crew']) {
    const { credentialOffer } = await issuer.createCredentialOffer({
      issuerId,
      credentialConfigurationIds: [id],
      preAuthorizedCodeFlowConfig: {},
    })
    held.push(await take(credentialOffer))
  }
  expect(held).toMatchObject([
    { claims: { name: 'Ada' } },
    { claims: { credentialSubject: { role: 'Sound' } } },
  ])

  const { verifierId } = await verifier.createVerifier()
  const exchange = (descriptor) => ({
    version: 'v1.draft21',
    presentationExchange: { definition: { id: 'd', input_descriptors: [descriptor] } },
  })
  const member = {
    id: 'member',
    format: { 'vc+sd-jwt': {} },
    constraints: { limit_disclosure: 'required', fields: [{ path: ['$.name'] }] },
  }
  const crew = {
    id: 'crew',
    format: { jwt_vc: { alg: ['EdDSA', 'ES256'] } },
    constraints: { fields: [{ path: ['$.vc.credentialSubject.role'] }] },
  }
  const query = { credentials: [{ id: 'member', format: 'dc+sd-jwt', meta: { vct_values: ['member'] } }] }
  for (const [index, options] of [
    { ...exchange(member), responseMode: 'direct_post' },
    { ...exchange(member), responseMode: 'direct_post.jwt' },
    { ...exchange(crew), responseMode: 'direct_post' },
    { dcql: { query }, responseMode: 'direct_post.jwt' },
  ].entries()) {
    const { authorizationRequest, verificationSession } = await verifier.createAuthorizationRequest({
      verifierId,
      requestSigner: signer,
      ...options,
    })
    const { request } = await show(authorizationRequest, held)
    const { state, errorMessage } = await verifier.getVerificationSessionById(verificationSession.id)
    expect([index, request.proof, state, errorMessage]).toEqual([index, 'did', 'ResponseVerified', undefined])
  }
})
