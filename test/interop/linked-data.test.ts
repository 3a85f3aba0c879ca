import { DataIntegrityProof } from '@digitalbazaar/data-integrity'
import { Ed25519Signature2018 } from '@digitalbazaar/ed25519-signature-2018'
import { Ed25519Signature2020 } from '@digitalbazaar/ed25519-signature-2020'
import { Ed25519VerificationKey2018 } from '@digitalbazaar/ed25519-verification-key-2018'
import { Ed25519VerificationKey2020 } from '@digitalbazaar/ed25519-verification-key-2020'
import { cryptosuite } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite'
import * as vc from '@digitalbazaar/vc'
import { checkStatus } from '@digitalbazaar/vc-bitstring-status-list'
import didkit from '@spruceid/didkit-wasm-node'
import { expect, test } from 'vitest'
import { doorOf } from '../server/credentials/ldp/door.ts'
import { startKiosk } from '../support/kiosk.ts'
import { crewDocument, documentLoader as contextLoader, ldHolder } from '../support/ld-wallet.ts'
import { configureCrew, receiveCrew } from '../support/w3c-wallet.ts'

const CLAIMS = { name: 'Zoë "Z" Ada', shifts: ['late', 'early'], badge: { number: 7, escort: false } }

function loaderFor(kiosk) {
  return async (url) => {
    if (url.startsWith(kiosk.url)) return { documentUrl: url, document: await kiosk.anonymous.get(url) }
    if (!url.startsWith('did:key:')) return contextLoader(url)
    const [controller] = url.split('#')
    const fingerprint = controller.slice('did:key:'.length)
    const key = Ed25519VerificationKey2018.fromFingerprint({ fingerprint })
    Object.assign(key, { controller, id: `${controller}#${fingerprint}` })
    const document = url.includes('#')
      ? key.export({ publicKey: true, includeContext: true })
      : { '@context': 'https://www.w3.org/ns/did/v1', id: controller, assertionMethod: [key.id] }
    return { documentUrl: url, document }
  }
}

test("Digital Bazaar's libraries verify what is issued, and read its revocation from the list", async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'ldp_vc', { claims: CLAIMS, lifeTime: 3600 })
  const { credential, session } = await receiveCrew(kiosk)
  const verify = (given) =>
    vc.verifyCredential({
      credential: given,
      suite: new Ed25519Signature2018(),
      documentLoader: loaderFor(kiosk),
      checkStatus,
    })
  expect(await verify(credential)).toMatchObject({
    verified: true,
    statusResult: { results: [{ status: false }] },
  })
  const altered = { ...credential, credentialSubject: { ...credential.credentialSubject, name: 'Eve' } }
  expect((await verify(altered)).verified).toBe(false)
  await kiosk.api.post('/session/revoke', { sessionId: session, status: 1 })
  expect((await verify(credential)).statusResult).toMatchObject({
    verified: true,
    results: [{ status: true }],
  })
})

async function bazaarParty(suiteOf) {
  const key = await Ed25519VerificationKey2020.generate()
  const did = `did:key:${key.fingerprint()}`
  Object.assign(key, { controller: did, id: `${did}#${key.fingerprint()}` })
  return { did, suite: suiteOf({ ...key.signer(), algorithm: 'Ed25519' }) }
}

test("Digital Bazaar's credentials and presentations open a door, in each of their suites", async () => {
  const kiosk = await startKiosk()
  const [show, documentLoader] = [await doorOf(kiosk), contextLoader]
  for (const suiteOf of [
    (signer) => new Ed25519Signature2018({ signer }),
    (signer) => new Ed25519Signature2020({ signer }),
    (signer) => new DataIntegrityProof({ signer, cryptosuite }),
  ]) {
    const [issuer, holder] = [await bazaarParty(suiteOf), await bazaarParty(suiteOf)]
    await kiosk.api.post('/v1/trusted-issuers', { did: issuer.did })
    const verifiableCredential = await vc.issue({
      credential: crewDocument(issuer, holder),
      suite: issuer.suite,
      documentLoader,
    })
    const presentation = vc.createPresentation({ verifiableCredential, holder: holder.did, version: 1 })
    const reason = await show(({ nonce: challenge, client_id: domain }) =>
      vc.signPresentation({ presentation, suite: holder.suite, challenge, domain, documentLoader }),
    )
    expect(reason, issuer.suite.type).toBe('ok')
  }
})

test('didkit verifies what is issued, and its credentials and presentations open a door', async () => {
  const kiosk = await startKiosk()
  await configureCrew(kiosk, 'ldp_vc', { claims: CLAIMS })
  const show = await doorOf(kiosk)
  const holder = ldHolder()
  const key = JSON.stringify(holder.privateJwk)
  const { credential } = await receiveCrew(kiosk, holder)
  const verify = async (given) => JSON.parse(await didkit.verifyCredential(JSON.stringify(given), '{}'))
  expect(await verify(credential)).toMatchObject({ checks: ['proof'], errors: [] })
  const altered = { ...credential, credentialSubject: { ...credential.credentialSubject, name: 'Eve' } }
  expect((await verify(altered)).errors).not.toEqual([])

  await kiosk.api.post('/v1/trusted-issuers', { did: holder.did })
  const options = (more) => JSON.stringify({ verificationMethod: holder.kid, ...more })
  const own = await didkit.issueCredential(
    JSON.stringify(crewDocument(holder, holder)),
    options({ proofPurpose: 'assertionMethod' }),
    key,
  )
  for (const verifiableCredential of [credential, JSON.parse(own)]) {
    const presentation = {
      '@context': credential['@context'].slice(0, 1),
      type: 'VerifiablePresentation',
      holder: holder.did,
      verifiableCredential,
    }
    const reason = await show(({ nonce: challenge, client_id: domain }) =>
      didkit.issuePresentation(
        JSON.stringify(presentation),
        options({ proofPurpose: 'authentication', challenge, domain }),
        key,
      ),
    )
    expect(reason).toBe('ok')
  }
})
