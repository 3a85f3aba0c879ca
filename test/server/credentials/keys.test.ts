import { execFileSync } from 'node:child_process'
import { generateKeyPairSync } from 'node:crypto'
import * as fc from 'fast-check'
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify } from 'jose'
import { expect, test } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { parseJwt } from '../../../server/credentials/jws.ts'
import { readChain } from '../../../server/credentials/keys/read-chain.ts'
import { readPrivateKey } from '../../../server/credentials/keys/read-key.ts'
import { hasOpenssl } from '../../support/apple-chain.ts'
import { registeredKey } from '../../support/keys.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { certify, issueCard, newKey } from '../../support/other-issuer.ts'
import { fetchRequest, present, receive } from '../../support/plain-wallet.ts'

const DAY = 86_400_000
const jwtOf = ({ credential }) => credential.split('~')[0]
const headerOf = (held) => decodeProtectedHeader(jwtOf(held))
const pemOf = (key, type = 'pkcs8') => key.export({ type, format: 'pem' })
const newPass = async ({ event }) => receive((await event.issue()).offerUri)

async function reasonFor({ event }, held) {
  return (await present(held, await event.challenge())).body.error ?? 'ok'
}

test('passes outlive an import, a new chain and a rotation, and so do their status lists', async () => {
  const kiosk = await startKiosk()
  const { api, anonymous } = kiosk
  const { body, leaf, middle } = await registeredKey({ uri: 'https://elsewhere.example' })
  expect(await api.call('POST', '/key', body)).toMatchObject({ status: 201, body: { id: 'registered' } })
  const passes = [await newPass(kiosk)]
  await api.put('/keys/registered', { default: true })
  passes.push(await newPass(kiosk))
  await api.put('/keys/registered', { crt: null })
  passes.push(await newPass(kiosk))
  const successor = await api.post('/keys/registered/rotate')
  passes.push(await newPass(kiosk))

  const headers = passes.map(headerOf)
  expect(headers.map(({ kid }) => kid)).toEqual([
    expect.not.stringMatching('registered'),
    'registered',
    'registered',
    successor.id,
  ])
  expect(headers[1].x5c).toEqual([leaf.x5c[0], middle.x5c[0]])
  expect(new Set(headers.map(({ x5c }) => x5c[0])).size).toBe(4)

  const metadata = await anonymous.get('/.well-known/jwt-vc-issuer/main')
  expect(await anonymous.get('/main/.well-known/jwt-vc-issuer')).toEqual(metadata)
  const jwks = await anonymous.get('/main/.well-known/jwks.json')
  expect([metadata.jwks.keys.length, jwks.keys.length]).toEqual([3, 4])
  for (const held of passes) {
    const list = await anonymous.get(held.claims.status.status_list.uri)
    expect(decodeProtectedHeader(list).x5c).toEqual(headerOf(held).x5c)
    await jwtVerify(list, createLocalJWKSet(jwks))
    await jwtVerify(jwtOf(held), createLocalJWKSet(metadata.jwks), { issuer: metadata.issuer })
    expect(await reasonFor(kiosk, held)).toBe('ok')
  }
  const shown = JSON.stringify([jwks, await api.get('/keys'), await api.get('/v1/audit'), kiosk.logged])
  expect(shown).toContain('key.imported')
  expect(shown).not.toMatch(/"d"|PRIVATE/)
  expect(shown).not.toContain(body.privateKey.d)
})

test("every door takes an imported leaf as the venue's, past its end, and nothing above or below it", async () => {
  const [desk, door] = [await startKiosk(), await startKiosk()]
  const { body, leaf, middle } = await registeredKey({ ca: true, notAfter: new Date(Date.now() + DAY) })
  await desk.api.post('/keys', body)
  await desk.api.put('/keys/registered', { default: true })
  const held = await newPass(desk)
  door.parts.journal.merge(desk.parts.journal.read(desk.parts.journal.origin, 0, 1000))

  const { iss } = held.claims
  const signerOf = async ({ credential }, { name = iss, tenant = 'main', now = Date.now() } = {}) => {
    return door.parts.trust.signerOf(tenant, parseJwt(jwtOf({ credential })), name, now).then(
      ({ party }) => party.id,
      (fault) => fault.reason,
    )
  }
  expect(await signerOf(held, { now: Date.now() + 2 * DAY })).toBe('venue')
  expect(await signerOf(held, { name: 'https://club.example' })).toBe('untrusted_issuer')
  expect(await signerOf(held, { tenant: 'other' })).toBe('untrusted_issuer')
  for (const by of [middle, leaf]) {
    expect(await signerOf(await issueCard(await certify({ by, uri: iss }), { iss }))).toBe('untrusted_issuer')
  }
  expect(await signerOf(await issueCard({ ...newKey(), x5c: leaf.x5c }, { iss }))).toBe('bad_signature')
})

test('a request key signs requests once it is the default, and never credentials', async () => {
  const { api, event, parts } = await startKiosk()
  const { body, leaf } = await registeredKey()
  await api.post('/keys', { ...body, usage: 'requests' })
  await api.put('/keys/registered', { default: true })
  const challenge = await event.challenge()
  const request = await (await fetch(new URL(challenge.uri).searchParams.get('request_uri'))).text()
  expect(decodeProtectedHeader(request).x5c).toEqual(leaf.x5c)
  await api.post('/keys/rotate', { usage: 'requests' })
  expect((await fetchRequest(challenge)).client_id).toBe(new URL(challenge.uri).searchParams.get('client_id'))
  await expect(parts.signers.current('main', 'credentials', 'registered')).rejects.toThrow(
    'no key registered',
  )
  expect(parts.keyring.importedLeaves.list('main')).toEqual([])
})

test('only a key that nothing needs is deleted, and one that has signed stays published', async () => {
  const kiosk = await startKiosk()
  const { api, anonymous, parts } = kiosk
  const refusal = async (id) => {
    const { status, body } = await api.call('DELETE', `/keys/${id}`)
    expect(status).toBe(409)
    return body.message
  }
  const published = async () =>
    (await anonymous.get('/main/.well-known/jwks.json')).keys.map(({ kid }) => kid)
  const [first] = await api.get('/keys')
  expect(await refusal(first.id)).toContain('default')
  expect((await api.call('PUT', `/keys/${first.id}`, { default: false })).status).toBe(409)
  await newPass(kiosk)
  await api.post('/keys/rotate')
  expect(await refusal(first.id)).toContain('status list')

  const { body } = await registeredKey()
  await api.post('/keys', body)
  parts.configurations.credentials.save('main', { id: 'card', keyId: 'registered', config: {} })
  expect(await refusal('registered')).toContain('card')
  await parts.signers.current('main', 'credentials', 'registered')
  parts.configurations.credentials.remove('main', 'card')
  const spare = await api.post('/keys/generate', { id: 'a/b#c' })
  expect(await published()).toContain(spare.id)
  for (const id of ['registered', spare.id]) await api.delete(`/keys/${encodeURIComponent(id)}`)
  expect((await api.call('GET', '/keys/registered')).status).toBe(404)
  expect(await published()).toContain('registered')
  expect(await published()).not.toContain(spare.id)
  expect(parts.store.get("SELECT sealed FROM private_keys WHERE name = 'registered'")).toEqual({ sealed: '' })

  expect((await api.call('POST', '/keys', (await registeredKey()).body)).status).toBe(409)
  await api.post('/keys', body)
  expect(await api.get('/keys/registered')).toMatchObject({ certificate: { imported: true } })
})

test('ids belong to a tenant, and the authority and code keys are out of reach', async () => {
  const { api, parts } = await startKiosk()
  const [ours, theirs] = [await registeredKey(), await registeredKey()]
  parts.keys.importKey('other', theirs.body)
  const hidden = [
    parts.keyring.generate('other'),
    ...['authority', 'codes'].map((purpose) => parts.keyring.current('main', purpose)),
  ]
  for (const again of ['first', 'second']) await api.post('/keys', { ...ours.body, description: again })
  expect(await api.get('/keys/registered')).toMatchObject({
    description: 'second',
    default: false,
    publicKey: { x: ours.leaf.jwk.x },
    certificate: { subject: ours.leaf.subject, namesIssuer: false },
  })
  expect(await api.get('/keys')).toHaveLength(3)
  for (const { id } of hidden) {
    for (const [method, rest, body] of [
      ['GET', ''],
      ['GET', '/csr'],
      ['PUT', '', {}],
      ['POST', '/rotate'],
      ['DELETE', ''],
    ]) {
      expect((await api.call(method, `/keys/${id}${rest}`, body)).status).toBe(404)
    }
  }

  const { id } = (await api.call('POST', '/keys')).body
  const own = await api.get(`/keys/${id}`)
  expect(await api.put(`/keys/${id}`, own)).toEqual(own)
})

test('a bad import names its cause, stores nothing and quotes no key', async () => {
  const { api, logged } = await startKiosk()
  const { body, leaf, middle, root } = await registeredKey()
  const { privateKey } = body
  const pem = pemOf(leaf.privateKey)
  const dated = async (from, to) =>
    (
      await registeredKey({
        notBefore: new Date(Date.now() + from * DAY),
        notAfter: new Date(Date.now() + to * DAY),
      })
    ).body
  for (const [bad, cause] of [
    [{ privateKey: leaf.jwk }, 'privateKey.d: This is only the public part'],
    [{ privateKey: { ...privateKey, ...middle.jwk } }, 'privateKey.d: It does not belong'],
    [{ privateKey: { ...privateKey, d: 'AA' } }, 'privateKey.d: This is not'],
    [{ privateKey: { ...privateKey, x: 7 } }, 'privateKey.x'],
    [{ privateKey: { ...privateKey, kid: 'two words' } }, 'privateKey.kid'],
    [{ privateKey: { ...privateKey, use: 'enc' } }, 'privateKey.use'],
    [{ privateKey: pemOf(generateKeyPairSync('ec', { namedCurve: 'P-384' }).privateKey) }, 'P-256'],
    [
      {
        privateKey: leaf.privateKey.export({
          type: 'pkcs8',
          format: 'pem',
          cipher: 'aes-128-cbc',
          passphrase: 'x',
        }),
      },
      'password',
    ],
    [{ privateKey: pem.slice(0, -30) }, 'cut off'],
    [{ privateKey: pem + pem }, 'several keys'],
    [{ privateKey: JSON.stringify(privateKey).slice(0, -1) }, 'not valid JSON'],
    [{ privateKey, crt: middle.pem }, 'crt: The certificate is for another key'],
    [{ privateKey, crt: [middle.pem, leaf.pem] }, 'must come first'],
    [{ privateKey, crt: [leaf.pem, root.pem, middle.pem] }, 'Certificate 2 did not issue certificate 1'],
    [{ privateKey, crt: pem }, 'no certificate'],
    [await dated(-2, -1), 'Certificate 1 expired'],
    [await dated(1, 2), 'not valid before'],
    [{ crt: leaf.pem }, 'privateKey: It is missing'],
    [{ privatekey: privateKey }, 'privatekey'],
  ]) {
    const answer = await api.call('POST', '/keys', bad)
    expect([answer.status, answer.body.message]).toEqual([400, expect.stringContaining(cause)])
    expect(answer.body.message).not.toContain(privateKey.d)
  }
  expect(await api.get('/keys')).toHaveLength(2)
  expect(logged).toEqual([])
})

test('a key is read in the forms that people have, and damage never yields another', async () => {
  const { body, leaf, middle } = await registeredKey()
  const pem = pemOf(leaf.privateKey)
  const json = JSON.stringify(body.privateKey)
  const bundle = `Bag Attributes\n${leaf.pem}\n${pemOf(leaf.privateKey, 'sec1')}${middle.pem}`
  for (const form of [
    json,
    `\uFEFF${json}`,
    '```json\n' + json + '\n```',
    `{"keys":[${json}]}`,
    bundle,
    ...['\r\n', '\r', ' ', '\\n', '\n  '].map((end) => pem.replaceAll('\n', end)),
  ]) {
    expect(readPrivateKey(form).key.equals(leaf.privateKey)).toBe(true)
  }
  const x5cOf = (crt, key = leaf) => readChain(crt, key.privateKey).map(({ raw }) => raw.toString('base64'))
  for (const form of [body.crt, body.crt.join(''), leaf.x5c, readPrivateKey(bundle).certificates]) {
    expect(x5cOf(form)).toEqual(leaf.x5c)
  }
  const alone = await certify()
  expect(x5cOf(alone.pem, alone)).toEqual(alone.x5c)

  await fc.assert(
    fc.property(
      fc.constantFrom(pem, json, bundle),
      fc.nat(),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      (text, at, cut, put) => {
        const damaged = text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut)
        try {
          const { key, certificates } = readPrivateKey(damaged)
          if (certificates) readChain(certificates, key)
          return key.equals(leaf.privateKey)
        } catch (error) {
          return error instanceof ApiError && error.status === 400
        }
      },
    ),
    { numRuns: 300 },
  )
})

test.skipIf(!hasOpenssl)('openssl certifies a generated key from its signing request', async () => {
  const { api, url, data } = await startKiosk()
  const openssl = (line, input) =>
    `${execFileSync('openssl', line.split(' '), { cwd: data, input, stdio: 'pipe' })}`
  const { id } = await api.post('/keys/generate', { usage: 'requests' })
  const request = await api.get(`/keys/${id}/csr?country=DE&organization=%23Caf%C3%A9`)
  expect(openssl('req -verify -noout -subject -nameopt utf8', request)).toMatch(/C=DE, O=#Café, CN=127.0.0.1/)
  openssl('req -x509 -newkey rsa:2048 -nodes -keyout ca.key -out ca.pem -subj /CN=Registrar')
  const crt = openssl('x509 -req -CA ca.pem -CAkey ca.key -copy_extensions copy', request)
  expect(openssl('x509 -noout -ext subjectAltName', crt)).toContain(`URI:${url}/main`)
  expect((await api.call('PUT', `/keys/${id}`, { crt: request })).body.message).toContain('signing request')
  expect((await api.put(`/keys/${id}`, { crt })).certificate).toMatchObject({
    imported: true,
    issuer: 'CN=Registrar',
    namesIssuer: true,
  })
})
