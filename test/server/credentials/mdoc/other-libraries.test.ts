import { verify, X509Certificate } from 'node:crypto'
import { DeviceResponse, Document, MDoc, Verifier } from '@auth0/mdl'
import { exportJWK } from 'jose'
import { expect, test } from 'vitest'
import { mdocLibrary } from '../../../../server/credentials/mdoc/library.ts'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { DAY } from '../../../../shared/base/clock.ts'
import { configure, offerOf, redeem } from '../../../support/configured.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import {
  cbor,
  deviceResponse,
  MDL,
  MDL_NAMESPACE,
  tagged,
  transcriptFor,
} from '../../../support/mdoc-wallet.ts'
import { newHolder } from '../../../support/plain-wallet.ts'
import { licenceDoor } from './door.ts'

const doctype = 'org.example.member.1'
const transcriptBytes = (request) => cbor(tagged(24, cbor(transcriptFor(request))))

async function issuedCard() {
  const kiosk = await startKiosk()
  const claims = { name: 'Ada', join_date: '2020-02-29', 'org.example.extras': { seats: [{ row: 3 }] } }
  await configure(kiosk, 'member', { config: { format: 'mso_mdoc', doctype }, claims })
  const offer = await offerOf(kiosk)
  const wallet = await redeem(offer)
  const [{ credential }] = (await wallet.request()).body.credentials
  const [{ pem }] = kiosk.parts.keyring.authorities.list('main')
  return { kiosk, offer, root: pem, held: { holder: wallet.holder, credential, doctype } }
}

test('a licence that @auth0/mdl issues and presents gets in', async () => {
  const { signer, send } = await licenceDoor()
  const holder = await newHolder()
  const document = await new Document(MDL)
    .addIssuerNameSpace(MDL_NAMESPACE, { given_name: 'Ada', family_name: 'Byron', birth_date: '2001-02-03' })
    .addValidityInfo({ signed: new Date(), validUntil: new Date(Date.now() + DAY) })
    .addDeviceKeyInfo({ deviceKey: holder.jwk })
    .sign({
      issuerPrivateKey: signer.privateKey.export({ format: 'jwk' }),
      issuerCertificate: signer.pem,
      alg: 'ES256',
    })
  const fields = ['given_name', 'birth_date'].map((name) => ({
    path: [`$['${MDL_NAMESPACE}']['${name}']`],
    intent_to_retain: false,
  }))
  const answerTo = async (request) => {
    const response = await DeviceResponse.from(new MDoc([document]).encode())
      .usingPresentationDefinition({ id: 'ask', input_descriptors: [{ id: MDL, constraints: { fields } }] })
      .usingSessionTranscriptBytes(transcriptBytes(request))
      .authenticateWithSignature(await exportJWK(holder.privateKey), 'ES256')
      .sign()
    return response.encode().toString('base64url')
  }
  expect(await send(answerTo)).not.toHaveProperty('error')
  expect((await send((request) => answerTo({ ...request, nonce: 'another' }))).error).toBe('bad_holder_proof')
})

test("@auth0/mdl accepts the venue's card under the venue's authority", async () => {
  const { held, root } = await issuedCard()
  const request = { client_id: 'verifier', nonce: 'n', response_uri: 'https://verifier.example' }
  const { documents } = await new Verifier([root]).verify(
    Buffer.from(deviceResponse(held, request), 'base64url'),
    {
      encodedSessionTranscript: transcriptBytes(request),
    },
  )
  const { name, join_date } = documents[0].getIssuerNameSpace(doctype)
  expect([name, join_date.toISOString()]).toEqual(['Ada', '2020-02-29'])
  expect(documents[0].getIssuerNameSpace('org.example.extras').seats[0].get('row')).toBe(3)
})

test("@owf/mdoc reads the card's status from the venue's list, before and after it is revoked", async () => {
  const { kiosk, offer, held, root } = await issuedCard()
  const { CoseKey, verifyStatusListToken } = mdocLibrary()
  const keyOf = (der) => new X509Certificate(der).publicKey
  const context = {
    fetch,
    x509: {
      verifyCertificateChain({ x5chain, trustedCertificates }) {
        expect(new X509Certificate(x5chain[0]).verify(keyOf(root))).toBe(true)
        return { chain: [...x5chain, ...trustedCertificates] }
      },
      getPublicKey: ({ certificate }) => CoseKey.fromJwk(keyOf(certificate).export({ format: 'jwk' })),
    },
    cose: {
      sign1: {
        verify: ({ toBeVerified, signature, key }) =>
          verify(
            'sha256',
            toBeVerified,
            { key: key.jwk, format: 'jwk', dsaEncoding: 'ieee-p1363' },
            signature,
          ),
      },
    },
  }
  const statusListInfo = readPresentation(held.credential)[0].alleged.claims.status.status_list
  const check = () =>
    verifyStatusListToken({ statusListInfo, trustedCertificates: [new X509Certificate(root).raw] }, context)
  await check()
  await kiosk.api.post('/session/revoke', { sessionId: offer.session, status: 1 })
  await expect(check()).rejects.toThrow(/status/i)
})

test('wallets of 1.0 are told of the card, and wallets of the drafts are not offered it', async () => {
  const { kiosk } = await issuedCard()
  const catalogueAt = async (path) => (await kiosk.api.get(path)).credential_configurations_supported
  const { member } = await catalogueAt('/.well-known/openid-credential-issuer/main')
  expect(member).toMatchObject({
    format: 'mso_mdoc',
    doctype,
    credential_signing_alg_values_supported: [-7],
    cryptographic_binding_methods_supported: ['cose_key'],
  })
  expect(member).not.toHaveProperty('vct')
  expect(member.credential_metadata.claims.map(({ path }) => path)).toEqual([
    [doctype, 'name'],
    [doctype, 'join_date'],
    ['org.example.extras', 'seats'],
  ])
  await expect(offerOf(kiosk, { dialect: 'draft13' })).rejects.toThrow(/is an mdoc, which needs 1.0/)
})
