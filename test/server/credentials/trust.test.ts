import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn1 from '@peculiar/asn1-x509'
import { base58 } from '@scure/base'
import { expect, test, vi } from 'vitest'
import { keyInDid } from '../../../server/credentials/did.ts'
import { HOUR } from '../../../shared/base/clock.ts'
import { kioskWithClub, kioskWithDoor } from '../../support/credential-door.ts'
import { certify, issueCard, MEMBER_QUERY, newKey, startClub, startSite } from '../../support/other-issuer.ts'
import { encodeJson, present, receive } from '../../support/plain-wallet.ts'
import { noVectors, readVector, vectorNames } from '../../support/vectors.ts'

const x509 = await import('@peculiar/x509')
const iss = 'https://club.example'
const UNTRUSTED = 'untrusted_issuer'

function permitting(dNSName) {
  const permittedSubtrees = new asn1.GeneralSubtrees([
    new asn1.GeneralSubtree({ base: new asn1.GeneralName({ dNSName }) }),
  ])
  return new x509.Extension(
    asn1.id_ce_nameConstraints,
    true,
    AsnConvert.serialize(new asn1.NameConstraints({ permittedSubtrees })),
  )
}

test('a chain is really validated', async () => {
  const { trust, reasonFor } = await kioskWithDoor()
  const root = await certify({ ca: true, pathLength: 1 })
  await trust({ certificate: root.pem })
  const under = (options) => certify({ by: root, ca: true, ...options })
  const leaf = async (by, options) => certify({ by: await by, uri: iss, ...options })
  const past = { notBefore: new Date('2020-01-01'), notAfter: new Date('2021-01-01') }
  const stranger = await certify({ ca: true })
  const cases = {
    'straight under the root': [leaf(root), 'ok'],
    'through an intermediate': [leaf(under()), 'ok'],
    'within name constraints': [leaf(under({ extensions: [permitting('example')] })), 'ok'],
    'outside name constraints': [leaf(under({ extensions: [permitting('other.example')] })), UNTRUSTED],
    'through a certificate that is no CA': [leaf(under({ ca: false })), UNTRUSTED],
    'past the path length': [leaf(certify({ by: await under(), ca: true })), UNTRUSTED],
    'an expired leaf': [leaf(root, past), UNTRUSTED],
    'an expired intermediate': [leaf(under(past)), UNTRUSTED],
    'a leaf from the future': [leaf(root, { notBefore: new Date(Date.now() + 86_400_000) }), UNTRUSTED],
    'another name': [leaf(root, { uri: 'https://club.example.evil.test' }), UNTRUSTED],
    'a key that may not sign': [
      leaf(root, { extensions: [new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyAgreement)] }),
      UNTRUSTED,
    ],
    'an unknown critical extension': [
      leaf(root, { extensions: [new x509.Extension('1.2.3.4', true, new Uint8Array([5, 0]))] }),
      UNTRUSTED,
    ],
    "a stranger who uses the root's name": [leaf({ ...root, privateKey: stranger.privateKey }), UNTRUSTED],
    "a stranger's leaf with the root appended": [
      leaf(stranger).then((one) => ({ ...one, x5c: [...one.x5c, ...root.x5c] })),
      UNTRUSTED,
    ],
    'a good chain with another key': [
      leaf(root).then((one) => ({ ...one, privateKey: stranger.privateKey })),
      'bad_signature',
    ],
  }
  for (const [name, [signer, reason]] of Object.entries(cases))
    expect(await reasonFor(issueCard(await signer, { iss })), name).toBe(reason)
})

test('a self-signed signing certificate can be the anchor, until it is removed', async () => {
  const { trust, reasonFor, api } = await kioskWithDoor()
  const signer = await certify({ uri: iss })
  const { id } = await trust({ certificate: `Bag attributes\r\n${signer.pem.replaceAll('\n', '\r\n')}` })
  expect(await reasonFor(issueCard(signer, { iss }))).toBe('ok')
  expect(await reasonFor(issueCard(await certify({ by: signer, uri: iss }), { iss }))).toBe(UNTRUSTED)
  await api.delete(`/v1/trusted-issuers/${id}`)
  expect(await reasonFor(issueCard(signer, { iss }))).toBe(UNTRUSTED)
})

function didKey({ jwk }) {
  const x = Buffer.from(jwk.x, 'base64url')
  const parity = jwk.y && Buffer.of(2 + (Buffer.from(jwk.y, 'base64url').at(-1) & 1))
  const prefix = Buffer.from({ Ed25519: 'ed01', 'P-256': '8024', secp256k1: 'e701' }[jwk.crv], 'hex')
  return `did:key:z${base58.encode(Buffer.concat([prefix, parity || Buffer.alloc(0), x]))}`
}

test.each(['ES256', 'EdDSA', 'ES256K'])(
  'an issuer with an %s key is trusted by each kind of source, with its site gone',
  async (alg) => {
    const { trust, reasonFor } = await kioskWithDoor()
    const site = await startSite()
    const key = newKey(alg)
    const keys = [{ ...key.jwk, kid: 'one' }]
    const didWeb = `did:web:${new URL(site.url).host.replace(':', '%3A')}:club`
    const didJwk = `did:jwk:${encodeJson(key.jwk)}`
    site.pages['/.well-known/jwt-vc-issuer/club'] = {
      issuer: `${site.url}/club`,
      jwks_uri: `${site.url}/keys`,
    }
    site.pages['/keys'] = { keys }
    site.pages['/club/did.json'] = {
      id: didWeb,
      verificationMethod: [{ id: `${didWeb}#one`, publicKeyJwk: key.jwk }],
      assertionMethod: ['#one'],
    }
    const sources = [
      { jwks: { keys }, issuer: iss },
      { metadataUrl: `${site.url}/club` },
      { did: didWeb },
      { did: didJwk },
      { did: didKey(key) },
    ]
    const issuers = []
    for (const source of sources) issuers.push((await trust(source)).issuer)
    expect(issuers).toEqual([iss, `${site.url}/club`, didWeb, didJwk, didKey(key)])
    site.stop()
    for (const name of issuers) {
      expect(await reasonFor(issueCard(key, { iss: name }, undefined, { kid: `${name}#one` })), name).toBe(
        'ok',
      )
      expect(await reasonFor(issueCard(newKey(alg), { iss: name }, undefined, { kid: 'one' })), name).toBe(
        'bad_signature',
      )
    }
    expect(await reasonFor(issueCard(key, { iss: 'https://other.example' }))).toBe(UNTRUSTED)
  },
)

test.skipIf(noVectors)("the did:key examples decode to their documents' keys", async () => {
  const examples = vectorNames('did-key').flatMap((name) => Object.entries(readVector('did-key', name)))
  const decoded = await Promise.all(examples.map(([did]) => keyInDid(did)))
  expect(decoded.filter(Boolean)).toHaveLength(18)
  for (const [index, [did, { didDocument, ...document }]] of examples.entries()) {
    const [{ publicKeyJwk, publicKeyBase58 }] = (didDocument ?? document).verificationMethod
    if (publicKeyJwk) expect(decoded[index], did).toEqual(publicKeyJwk)
    else
      expect(decoded[index].x, did).toBe(
        Buffer.from(base58.decode(publicKeyBase58).slice(-32)).toString('base64url'),
      )
  }
})

test('keys are refreshed, and a failed refresh keeps the last good ones', async () => {
  const { trust, reasonFor, sync, api } = await kioskWithDoor()
  const site = await startSite()
  const [oldKey, nextKey] = [newKey(), newKey()]
  const publish = ({ jwk }) =>
    (site.pages['/.well-known/jwt-vc-issuer'] = { issuer: site.url, jwks: { keys: [jwk] } })
  publish(oldKey)
  const source = { metadataUrl: `${site.url}/.well-known/jwt-vc-issuer` }
  const { fingerprint } = await api.post('/v1/trusted-issuers/preview', source)
  expect(await api.get('/v1/trusted-issuers')).toEqual({ items: [] })
  await trust({ ...source, fingerprint })

  publish(nextKey)
  await expect(trust({ ...source, fingerprint })).rejects.toThrow('issuer_changed')
  await sync()
  site.stop()
  await sync()
  expect((await api.get('/v1/trusted-issuers')).items).toMatchObject([
    { refreshError: { code: 'unreachable' } },
  ])
  expect([
    await reasonFor(issueCard(nextKey, { iss: site.url })),
    await reasonFor(issueCard(oldKey, { iss: site.url })),
  ]).toEqual(['ok', 'bad_signature'])
})

test('the timer refreshes keys when they are due, and reads nothing until then', async () => {
  const { trust, parts, advance } = await kioskWithDoor()
  const { trustedIssuers } = parts
  const site = await startSite()
  const publish = ({ jwk }) =>
    (site.pages['/.well-known/jwt-vc-issuer'] = { issuer: site.url, jwks: { keys: [jwk] } })
  await trustedIssuers.refresh()
  publish(newKey())
  const { id, fingerprint } = await trust({ metadataUrl: `${site.url}/.well-known/jwt-vc-issuer` })
  publish(newKey())
  await trustedIssuers.refresh()

  const reads = vi.spyOn(trustedIssuers.records, 'ofEveryTenant')
  await trustedIssuers.refresh()
  expect(reads).not.toHaveBeenCalled()
  advance(7 * HOUR)
  await trustedIssuers.refresh()
  await expect.poll(() => trustedIssuers.records.get('main', id).fingerprint).not.toBe(fingerprint)
})

test('a bad source is refused with its cause', async () => {
  const { api } = await kioskWithDoor()
  const site = await startSite()
  const { pem, privateKey, jwk } = await certify()
  site.pages['/.well-known/jwt-vc-issuer'] = { issuer: 'https://bank.example', jwks: { keys: [jwk] } }
  const cases = [
    [{}, 'invalid_request'],
    [{ certificate: 'hello' }, 'invalid_certificate'],
    [{ certificate: `${pem}\n${pem}` }, 'several_certificates'],
    [{ certificate: privateKey.export({ type: 'pkcs8', format: 'pem' }) }, 'private_key'],
    [{ jwks: { keys: [privateKey.export({ format: 'jwk' })] }, issuer: iss }, 'private_key'],
    [{ jwks: { keys: [{ kty: 'oct', k: 'AAAA' }] }, issuer: iss }, 'no_usable_key'],
    [{ jwks: { keys: [jwk] } }, 'invalid_request'],
    [{ did: 'did:ion:abc' }, 'invalid_did'],
    [{ metadataUrl: site.url }, 'wrong_issuer'],
    [{ metadataUrl: `${site.url}/missing` }, 'bad_status'],
  ]
  for (const [source, error] of cases)
    expect((await api.call('POST', '/v1/trusted-issuers', source)).body.error).toBe(error)
})

test("a trusted issuer cannot mint the venue's passes, under its own name or the venue's", async () => {
  const { club, event, url, change, reasonFor } = await kioskWithClub()
  const genuine = await receive((await event.issue()).offerUri)
  const { vct, sub, generation } = genuine.claims
  const imitations = [
    await issueCard(club.signer, { iss: club.iss, vct, sub, generation }),
    await issueCard(await certify({ by: club.root, uri: `${url}/main` }), {
      iss: `${url}/main`,
      vct,
      sub,
      generation,
    }),
  ]
  await change({
    credentialQuery: { credentials: [{ ...MEMBER_QUERY.credentials[0], meta: { vct_values: [vct] } }] },
  })
  for (const held of imitations) {
    expect([(await present(held, await event.challenge())).body.error, await reasonFor(held)]).toEqual([
      UNTRUSTED,
      UNTRUSTED,
    ])
  }
  expect(await reasonFor(genuine)).toBe('ok')
})

test('one trusted issuer cannot speak for another, and a door can narrow which it accepts', async () => {
  const { club, issuer, trust, reasonFor, change } = await kioskWithClub()
  const [bank, bankKey] = ['https://bank.example', newKey()]
  const { id } = await trust({ jwks: { keys: [bankKey.jwk] }, issuer: bank })
  expect(await reasonFor(issueCard(await certify({ by: club.root, uri: bank }), { iss: bank }))).not.toBe(
    'ok',
  )
  expect(await reasonFor(issueCard(bankKey, { iss: club.iss }))).toBe(UNTRUSTED)
  for (const [accepted, reasons] of [
    [id, ['ok', UNTRUSTED]],
    [issuer.id, [UNTRUSTED, 'ok']],
  ]) {
    await change({ acceptedIssuers: [accepted] })
    expect([await reasonFor(issueCard(bankKey, { iss: bank })), await reasonFor(club.card())]).toEqual(
      reasons,
    )
  }
  await expect(change({ acceptedIssuers: ['nobody'] })).rejects.toThrow('acceptedIssuers')
})

test("trusted_authorities is met by the anchor's key id or a list that the admin named, and not by a copied id", async () => {
  const { club, trust, reasonFor, change } = await kioskWithClub()
  const rival = await startClub('https://rival.example')
  await trust({ certificate: rival.root.pem, memberOf: [{ type: 'etsi_tl', value: 'https://lotl.example' }] })
  const copycat = await certify({
    by: await certify({ by: rival.root, ca: true, keyId: club.root.keyId }),
    uri: rival.iss,
  })
  const reasonsUnder = async (type, value) => {
    await change({
      credentialQuery: {
        credentials: [{ ...MEMBER_QUERY.credentials[0], trusted_authorities: [{ type, values: [value] }] }],
      },
    })
    return [await reasonFor(club.card()), await reasonFor(issueCard(copycat, { iss: rival.iss }))]
  }
  expect(await reasonsUnder('aki', Buffer.from(club.root.keyId, 'hex').toString('base64url'))).toEqual([
    'ok',
    UNTRUSTED,
  ])
  expect(await reasonsUnder('etsi_tl', 'https://lotl.example')).toEqual([UNTRUSTED, 'ok'])
})
