import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { keyInDid } from '../../../../server/credentials/did.ts'
import { proofOf } from '../../../../server/credentials/ldp/proof.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { noVectors, readVector, vectorNames, vectorText } from '../../../support/vectors.ts'
import { checked } from './door.ts'

const packaged = (path) => JSON.parse(readFileSync(`node_modules/@digitalbazaar/${path}.jsonld`, 'utf8'))

test.skipIf(noVectors).each(['eddsa-rdfc-2022', 'ed25519-signature-2020'])(
  'the %s example has its canonical forms, and verifies only once its key is tied to its issuer',
  async (set) => {
    const kiosk = await startKiosk()
    await kiosk.api.post('/v1/contexts', {
      url: 'https://www.w3.org/ns/credentials/examples/v2',
      document: { '@context': { '@vocab': 'https://www.w3.org/ns/credentials/examples#' } },
    })
    const credential = readVector(set, 'credential.json')
    const { proof, ...document } = credential
    const { options } = proofOf(credential, 'assertionMethod')
    expect(await kiosk.parts.linkedData.canonical('main', 'credential', document, options)).toMatchObject({
      document: vectorText(set, 'canonical-document.txt'),
      proof: vectorText(set, 'canonical-proof.txt'),
    })
    await kiosk.api.post('/v1/trusted-issuers', { did: proof.verificationMethod.split('#')[0] })
    await expect(checked(kiosk, credential)).rejects.toMatchObject({ reason: 'untrusted_issuer' })
    const jwks = { keys: [await keyInDid(proof.verificationMethod)] }
    await kiosk.api.post('/v1/trusted-issuers', { issuer: credential.issuer, jwks })
    expect((await checked(kiosk, credential)).types).toContain(
      'https://www.w3.org/ns/credentials/examples#AlumniCredential',
    )
  },
)

test.skipIf(noVectors)('the Ed25519Signature2018 example verifies', async () => {
  const kiosk = await startKiosk()
  for (const [url, path] of [
    ['https://www.w3.org/ns/odrl.jsonld', 'odrl-context/contexts/odrl'],
    [
      'https://www.w3.org/2018/credentials/examples/v1',
      'credentials-examples-context/contexts/credentials-examples-v1',
    ],
  ])
    await kiosk.api.post('/v1/contexts', { url, document: packaged(path) })
  const credential = readVector('ed25519-signature-2018', 'credential.json')
  await kiosk.api.post('/v1/trusted-issuers', { did: credential.issuer })
  expect((await checked(kiosk, credential)).claims.credentialSubject).toEqual(credential.credentialSubject)
})

test.skipIf(noVectors)("other implementations' JsonWebSignature2020 credentials verify", async () => {
  const kiosk = await startKiosk()
  const set = 'json-web-signature-2020'
  const keys = Object.entries(readVector(set, 'public-keys.json')).map(([kid, jwk]) => ({ ...jwk, kid }))
  await kiosk.api.post('/v1/trusted-issuers', { issuer: 'did:example:123', jwks: { keys } })
  const names = vectorNames(set).filter((name) => name.includes('credential'))
  expect(names).toHaveLength(8)
  for (const name of names)
    expect((await checked(kiosk, readVector(set, name))).claims.iss, name).toBe('did:example:123')
})
