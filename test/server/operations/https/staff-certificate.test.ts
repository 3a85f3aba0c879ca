import { spawnSync } from 'node:child_process'
import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { connect as dial } from 'node:net'
import { join as pathOf } from 'node:path'
import { Duplex } from 'node:stream'
import { connect } from 'node:tls'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { namesNoHost } from '../../../../server/network/client-hello.ts'
import { restore } from '../../../../server/operations/backups/restore.ts'
import { newRoot } from '../../../../server/operations/https/staff/certify.ts'
import { Shelf } from '../../../../server/store/snapshots/shelf.ts'
import { DAY, HOUR, MINUTE } from '../../../../shared/base/clock.ts'
import { apiOf } from '../../../support/api.ts'
import { cabledKiosk, heal, idOf, join, partition, settled, startVenue } from '../../../support/fleet.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { asFiles, getOverTls, newAuthority, rsa } from '../../../support/tls.ts'

const portOf = ({ url }) => Number(new URL(url).port)
const rootOf = async ({ url }) => (await fetch(`${url}/staff-certificate.crt`)).text()
const hasOpenssl = spawnSync('openssl', ['version']).status === 0

/** The leaf that a client gets by IP address. With `ca` it must also verify. */
async function leafAt(kiosk, ca?, more = {}) {
  const socket = connect({ host: '127.0.0.1', port: portOf(kiosk), ca, rejectUnauthorized: !!ca, ...more })
  await once(socket, 'secureConnect')
  const leaf = socket.getPeerX509Certificate()
  socket.destroy()
  return leaf
}

test('a client that dials the address gets a leaf that phones accept, and guests notice nothing', async () => {
  const kiosk = await startKiosk()
  const leaves = await Promise.all([leafAt(kiosk), leafAt(kiosk), leafAt(kiosk)])
  expect(new Set(leaves.map(({ serialNumber }) => serialNumber)).size).toBe(1)
  const ca = await rootOf(kiosk)
  const leaf = await leafAt(kiosk, ca)
  expect(leaf).toMatchObject({
    ca: false,
    subjectAltName: 'IP Address:127.0.0.1, DNS:gatehouse.invalid',
    keyUsage: ['1.3.6.1.5.5.7.3.1'],
  })
  expect(leaf.validToDate - leaf.validFromDate).toBeLessThan(398 * DAY)
  expect(await kiosk.anonymous.get('/staff-certificate')).toEqual({
    name: new X509Certificate(ca).subject.replace('CN=', ''),
    fingerprint: new X509Certificate(ca).fingerprint256,
    url: kiosk.url.replace('http:', 'https:'),
    coversUrl: true,
  })
  expect((await getOverTls({ port: portOf(kiosk), ca })).status).toBe(200)

  expect(kiosk.parts.publicUrl()).toBe(kiosk.url)
  const plain = await fetch(`${kiosk.url}/health`, { redirect: 'manual' })
  expect([plain.status, plain.headers.get('strict-transport-security')]).toEqual([200, null])
  const { lockId } = kiosk.event
  const { url } = await kiosk.api.post('/v1/pairings', { name: 'North', role: 'door', lockId })
  expect(url.split('#')[0]).toBe(`${kiosk.url}/door?lock=${lockId}`)
})

test.skipIf(!hasOpenssl)('whoever has the root’s key can vouch for private addresses only', async () => {
  const cwd = scratchFolder()
  const root = await newRoot('Gatehouse test', Date.now())
  writeFileSync(pathOf(cwd, 'root.pem'), root.cert)
  writeFileSync(pathOf(cwd, 'root.key'), root.key)
  function openssl(command, ...more) {
    const { stdout, stderr } = spawnSync('openssl', [...command.split(' '), ...more], {
      cwd,
      encoding: 'utf8',
    })
    return stdout + stderr
  }
  function verdictOn(names, subject = '/CN=A computer') {
    const make = 'req -x509 -CA root.pem -CAkey root.key -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
    const named = names ? ['-addext', `subjectAltName=${names}`] : []
    openssl(`${make} -keyout leaf.key -out leaf.pem -subj`, subject, ...named)
    return openssl('verify -CAfile root.pem leaf.pem')
  }
  expect(openssl('x509 -in root.pem -noout -text')).toContain('Name Constraints: critical')
  for (const names of ['IP:10.1.2.3', 'IP:172.31.0.9', 'IP:192.168.1.20'])
    expect(verdictOn(names), names).toContain('leaf.pem: OK')
  for (const names of [
    'DNS:bank.example',
    'DNS:localhost',
    'IP:192.168.1.20,DNS:*.bank.example',
    'IP:203.0.113.7',
    'IP:172.32.0.1',
    'IP:2001:db8::1',
    'email:ada@bank.example',
    'URI:https://bank.example/',
  ])
    expect(verdictOn(names), names).toContain('permitted subtree violation')
  expect(verdictOn('', '/CN=bank.example')).toContain('permitted subtree violation')
})

test('a name gets the real certificate and an address the venue’s, however the hello is cut up', async () => {
  const kiosk = await startKiosk()
  const [name, port, authority] = ['door.venue.test', portOf(kiosk), await newAuthority()]
  const upload = ({ chain, key }) => kiosk.api.put('/v1/https/certificate', { files: asFiles(chain, key) })
  await upload(await authority.issue([name], { algorithm: rsa(2048) }))
  const ca = await rootOf(kiosk)
  expect((await getOverTls({ port, name, ca: authority.root })).status).toBe(200)
  expect((await kiosk.anonymous.get('/staff-certificate')).trustedUrl).toBe(`https://${name}:${port}`)

  const line = dial(port, '127.0.0.1').setNoDelay()
  const socket = new Duplex({
    read: () => undefined,
    async write(bytes, _encoding, done) {
      for (const piece of [bytes.subarray(0, 2), bytes.subarray(2, 60), bytes.subarray(60)])
        await new Promise((resolve) => line.write(piece, () => setTimeout(resolve, 5)))
      done()
    },
  })
  line.on('data', (bytes) => socket.push(bytes))
  expect((await leafAt(kiosk, ca, { socket })).subjectAltName).toBe(
    'IP Address:127.0.0.1, DNS:gatehouse.invalid',
  )
  line.destroy()

  await upload(await authority.issue(['127.0.0.1']))
  expect((await getOverTls({ port, ca: authority.root })).status).toBe(200)
})

test('a hello that is cut short never passes for one without a name', async () => {
  const hellos = []
  for (const servername of [undefined, '192.168.1.20.lan']) {
    const hello = Promise.withResolvers()
    const socket = new Duplex({ read: () => undefined, write: hello.resolve })
    const client = connect({ socket, servername })
    hellos.push(await hello.promise)
    client.destroy()
  }
  expect(hellos.map(namesNoHost)).toEqual([true, false])
  const [, named] = hellos
  // Node will not send an address as the name, as WebKitGTK does.
  const address = named.toString('latin1').replace('192.168.1.20.lan', 'fd00:1:2:3::4:56')
  expect(namesNoHost(Buffer.from(address, 'latin1'))).toBe(true)
  await fc.assert(
    fc.property(fc.nat(named.length), (length) => !namesNoHost(named.subarray(0, length))),
    { seed: 18 },
  )
})

test('the leaf outlasts a restart, is renewed between events, and no key lies in the open', async () => {
  const before = await startKiosk()
  const [ca, first] = [await rootOf(before), await leafAt(before)]
  await before.stop()
  for (const file of readdirSync(before.data, { withFileTypes: true }).filter((entry) => entry.isFile()))
    expect(readFileSync(pathOf(before.data, file.name)).includes('PRIVATE KEY'), file.name).toBe(false)

  const kiosk = await startKiosk({ data: before.data })
  expect((await leafAt(kiosk, ca)).serialNumber).toBe(first.serialNumber)
  async function isSameAfter(time) {
    kiosk.advance(time)
    return (await leafAt(kiosk)).serialNumber === first.serialNumber
  }
  expect(await isSameAfter(245 * DAY - HOUR)).toBe(true)
  expect(await isSameAfter(2 * HOUR)).toBe(true)
  expect(await isSameAfter(DAY)).toBe(false)
  // A clock that was wrong is put right.
  kiosk.advance(-246 * DAY)
  await leafAt(kiosk, ca)
})

test('a restore keeps the root', async () => {
  const { api, data, stop, url } = await startKiosk()
  const ca = await rootOf({ url })
  const backup = await api.post('/v1/backups')
  await stop()
  await restore({ data, file: Shelf.of(data).pathOf(backup.id) })
  expect((await leafAt(await startKiosk({ data }), ca)).checkIP('127.0.0.1')).toBe('127.0.0.1')
})

test('a new address gets a leaf at once, which also names the address of --public-url', async () => {
  const kiosk = await startKiosk({ publicUrl: 'http://192.168.1.20:8080' })
  const ca = new X509Certificate(await rootOf(kiosk))
  const leaf = new X509Certificate(
    (await kiosk.parts.network.listener.tls.staffIdentity('::ffff:10.0.0.7')).cert,
  )
  expect(leaf.subjectAltName).toBe('IP Address:10.0.0.7, IP Address:192.168.1.20, DNS:gatehouse.invalid')
  expect(leaf.verify(ca.publicKey)).toBe(true)
})

test('roots that were made apart or before joining are good at every computer, until they are replaced', async () => {
  const pair = await startVenue(2)
  await partition(pair)
  const newcomer = await cabledKiosk()
  const kiosks = [...pair, newcomer]
  const roots = await Promise.all(kiosks.map(rootOf))
  expect(new Set(roots).size).toBe(3)
  await expect(leafAt(pair[0], roots[1])).rejects.toThrow()
  await heal(pair)
  await join(newcomer, pair[0])
  await settled(...kiosks)
  expect(new Set(await Promise.all(kiosks.map(rootOf))).size).toBe(1)
  for (const kiosk of kiosks) for (const ca of roots) await leafAt(kiosk, ca)

  await pair[0].api.post(`/v1/venue/kiosks/${idOf(newcomer)}/removal`, { passes: 'keep' })
  await settled(...pair)
  for (const ca of roots) await leafAt(pair[1], ca)

  await pair[0].api.post('/v1/https/staff-roots')
  await settled(...pair)
  await leafAt(pair[1], await rootOf(pair[0]))
  for (const ca of roots) await expect(leafAt(pair[1], ca)).rejects.toThrow()
  expect(await rootOf(newcomer)).not.toBe(await rootOf(pair[0]))
})

test('a link carries a session once, for five minutes, and not past its end', async () => {
  const kiosk = await startKiosk()
  const { url } = await kiosk.api.post('/v1/pairings', { name: 'North', role: 'door' })
  const open = (link) => kiosk.anonymous.call('POST', '/auth/pair', link)
  const { body: session } = await open({ token: url.split('#pair=')[1] })
  const phone = apiOf(kiosk.url, session.token)
  const [first, late] = [await phone.post('/v1/me/links'), await phone.post('/v1/me/links')]
  expect((await open(first)).body).toEqual(session)
  expect((await open(first)).body.error).toBe('invalid_link')
  kiosk.advance(5 * MINUTE)
  expect((await open(late)).body.error).toBe('invalid_link')
  const orphan = await phone.post('/v1/me/links')
  await phone.post('/v1/logout')
  expect((await open(orphan)).body.error).toBe('invalid_link')
})
