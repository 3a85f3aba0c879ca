import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { newEvent, signedInApi } from '../support/api.ts'
import { configure, offerOf } from '../support/configured.ts'
import { passOffer } from '../support/draft-wallet.ts'
import { forkServer } from '../support/server-process.ts'
import { configureCrew } from '../support/w3c-wallet.ts'
import { credoWallet } from './credo.ts'

const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
let server, kiosk, authority, event

beforeAll(async () => {
  server = await forkServer(data)
  kiosk = { api: await signedInApi(server.url) }
  authority = await kiosk.api.get('/main/authority.pem')
  event = await newEvent(kiosk.api)
  await configure(kiosk)
  // Credo 0.6 refuses a W3C credential that has a status.
  await configureCrew(kiosk, 'jwt_vc_json', { statusManagement: false })
})

afterAll(async () => {
  await server.stop()
  rmSync(data, { recursive: true })
})

/** Credo binds a W3C credential to a DID only. */
async function takeByDid({ agent, holder }, resolvedCredentialOffer, token, options = {}) {
  const createKey = { type: { kty: 'EC', crv: 'P-256' } }
  const { didState } = await agent.dids.create({ method: 'key', options: { createKey } })
  const didUrls = [didState.didDocument.verificationMethod[0].id]
  const { credentials } = await holder.requestCredentials({
    resolvedCredentialOffer,
    ...token,
    credentialBindingResolver: () => ({ method: 'did', didUrls }),
    ...options,
  })
  return { did: didState.did, credentials: credentials.map(({ record }) => record.firstCredential) }
}

describe.each([
  ['draft13', 'Draft14'],
  ['draft11', 'Draft11'],
])('Credo in %s', (dialect, version) => {
  test('takes an SD-JWT by reference, with its PIN at the second try', async () => {
    const wallet = await credoWallet(authority)
    const { uri } = await offerOf(kiosk, { dialect, by: 'reference', tx_code: '4711' })
    expect((await wallet.holder.resolveCredentialOffer(uri)).metadata.originalDraftVersion).toBe(version)
    await expect(wallet.receive(uri, { txCode: '0000' })).rejects.toThrow('invalid_grant')
    expect(await wallet.receive(uri, { txCode: '4711' })).toMatchObject({
      header: { typ: 'vc+sd-jwt' },
      prettyClaims: { level: 'static' },
    })
  })

  test('takes a jwt_vc_json and an SD-JWT by authorization code, with PAR and DPoP', async () => {
    const wallet = await credoWallet(authority)
    const credentialConfigurationIds = ['crew', 'member']
    const { uri, session } = await offerOf(kiosk, {
      dialect,
      flow: 'authorization_code',
      credentialConfigurationIds,
    })
    const offer = await wallet.holder.resolveCredentialOffer(uri)
    const { asked, token } = await wallet.authorize(offer)
    expect(asked.authorizationRequestUrl).toContain(`/${dialect}/authorize?`)
    expect(token.accessTokenResponse.token_type).toBe('DPoP')
    const { did, credentials } = await takeByDid(wallet, offer, token)
    expect(credentials).toMatchObject([
      { credentialSubject: { id: did, claims: { name: 'Ada' } } },
      { prettyClaims: { level: 'static' } },
    ])
    expect(await kiosk.api.get(`/session/${session}`)).toMatchObject({ status: 'completed' })
  })
})

test('Credo takes a pass in draft 13, and it opens the door', async () => {
  const wallet = await credoWallet(authority)
  await wallet.receive(await passOffer(kiosk, await event.issue(), 'draft13'))
  await wallet.present((await event.challenge()).uri)
  expect(await event.verdicts(1)).toMatchObject([{ decision: 'admit' }])
})

test('Credo takes a pass in draft 11, as jwt_vc_json', async () => {
  const wallet = await credoWallet(authority)
  const uri = await passOffer(kiosk, await event.issue(), 'draft11')
  const resolvedCredentialOffer = await wallet.holder.resolveCredentialOffer(uri)
  const token = await wallet.holder.requestToken({ resolvedCredentialOffer })
  const { credentials } = await takeByDid(wallet, resolvedCredentialOffer, token, {
    verifyCredentialStatus: false,
  })
  expect(credentials).toMatchObject([{ credentialSubject: { claims: { name: 'Ada Lovelace' } } }])
})
