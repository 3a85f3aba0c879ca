import 'reflect-metadata'
import { Extension } from '@peculiar/x509'
import { expect, test } from 'vitest'
import { doorAt, kioskWithDoor } from '../../support/credential-door.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { certify, issueCard, startSite } from '../../support/other-issuer.ts'
import { base64, etsiJson, namingList, revocationList, serving } from '../../support/trusted-lists.ts'

const iss = 'https://registry.example'
const LISTS = '/v1/revocation-lists'
const REFUSED = 'untrusted_issuer'
const listsAt = async ({ api }) => (await api.get(LISTS)).items
const reasons = ({ reasonFor }, ...keys) => Promise.all(keys.map((key) => reasonFor(issueCard(key, { iss }))))

test("a listed root's own distribution point is fetched ahead, and counts after a restart, stale and offline", async () => {
  const [first, site, signer] = [await kioskWithDoor(), await startSite(), await certify()]
  const root = await certify({ ca: true, extensions: namingList(`${site.url}/crl`) })
  const [good, stolen] = await Promise.all([1, 2].map(() => certify({ by: root, uri: iss })))
  site.pages['/crl'] = serving(await revocationList(root, [stolen], { days: -0.001 }))
  await first.api.post('/v1/trusted-lists', {
    file: base64(etsiJson(signer, [{ of: root }])),
    certificate: signer.pem,
  })
  await first.sync()
  site.stop()
  await first.stop()

  const kiosk = await startKiosk({ data: first.data })
  expect(await reasons(doorAt(kiosk, first.lock), good, stolen)).toEqual(['ok', REFUSED])
  expect(await listsAt(kiosk)).toMatchObject([{ standing: 'stale', revoked: 1 }])
})

test('the points in a chain are learned at the door, and no guest waits for them', async () => {
  const [door, site, root] = [await kioskWithDoor(), await startSite(), await certify({ ca: true })]
  const middle = await certify({ by: root, ca: true, extensions: namingList(`${site.url}/root`) })
  const key = await certify({ by: middle, uri: iss, extensions: namingList(`${site.url}/middle`) })
  const { promise: admitted, resolve } = Promise.withResolvers()
  site.pages['/middle'] = (_request, response) => admitted.then(() => response.writeHead(503).end())
  const issuer = await door.trust({ certificate: root.pem })
  expect(await reasons(door, key)).toEqual(['ok'])
  resolve()
  await door.sync()
  expect(await listsAt(door)).toMatchObject([{ standing: 'missing' }, { standing: 'missing' }])

  async function afterPublishing(path, ...list) {
    site.pages[path] = serving(await revocationList(...list))
    await door.sync()
    const { lastError } = (await listsAt(door)).find(({ url }) => url.endsWith(path))
    return [...(await reasons(door, key)), lastError?.code]
  }
  const forger = { ...middle, privateKey: key.privateKey }
  expect(await afterPublishing('/middle', forger, [key])).toEqual(['ok', 'wrong_signer'])
  expect(await afterPublishing('/middle', middle, [key], { sequence: 2 })).toEqual([REFUSED, undefined])
  expect(await afterPublishing('/middle', middle, [], { sequence: 1 })).toEqual([REFUSED, 'older'])
  const elsewhere = [new Extension('2.5.29.28', true, Buffer.from('3009a007a005860375726e', 'hex'))]
  expect(await afterPublishing('/middle', middle, [], { sequence: 3, extensions: elsewhere })).toEqual([
    REFUSED,
    'wrong_subject',
  ])
  expect(await afterPublishing('/middle', middle, [], { sequence: 3 })).toEqual(['ok', undefined])
  expect(await afterPublishing('/root', root, [middle])).toEqual([REFUSED, undefined])

  await door.api.delete(`/v1/trusted-issuers/${issuer.id}`)
  await door.sync()
  expect(await listsAt(door)).toEqual([])
})

test('an uploaded list revokes only what its own authority issued', async () => {
  const door = await kioskWithDoor()
  const [root, neighbour] = await Promise.all([1, 2].map(() => certify({ ca: true })))
  const [stolen, namesake] = await Promise.all(
    [root, neighbour].map((by) => certify({ by, uri: iss, serialNumber: '8f01' })),
  )
  const upload = async (file) => (await door.api.call('POST', LISTS, { file: base64(file) })).body
  const list = await revocationList(root, [stolen])
  await door.trust({ certificate: neighbour.pem })
  expect(await upload(list)).toMatchObject({ error: 'wrong_signer' })

  await door.trust({ certificate: root.pem })
  const delta = [new Extension('2.5.29.27', true, Buffer.of(2, 1, 1))]
  expect(await upload(await revocationList(root, [], { extensions: delta }))).toMatchObject({
    error: 'wrong_type',
  })
  expect(await upload(root.pem)).toMatchObject({ error: 'not_a_list' })
  const pem = `-----BEGIN X509 CRL-----\r\n${base64(list)}\r\n-----END X509 CRL-----`
  expect(await upload(pem)).toMatchObject({ items: [{ revoked: 1, standing: 'current' }] })
  expect(await reasons(door, stolen, namesake)).toEqual([REFUSED, 'ok'])
})
