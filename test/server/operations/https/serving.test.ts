import { spawnSync } from 'node:child_process'
import { createPrivateKey } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { Agent } from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import * as fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { LINK_PATH } from '../../../../server/fleet/links/path.ts'
import { checkHttps } from '../../../../server/operations/https/checks.ts'
import { readUpload } from '../../../../server/operations/https/upload.ts'
import { DAY } from '../../../../shared/base/clock.ts'
import { socketProtocols } from '../../../../shared/door/sockets.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { asFiles, getOverTls, newAuthority, rsa } from '../../../support/tls.ts'

const name = 'door.venue.test'
const { root, middle, issue } = await newAuthority()
const door = await issue([name])
const upload = ({ api }, { chain, key }, more) =>
  api.put('/v1/https/certificate', { files: asFiles(chain, key), ...more })
const read = (contents, more) =>
  readUpload({ files: asFiles(...contents), password: '', ...more }, Date.now())

test('http, TLS and WebSockets share the port, and a new certificate drops no connection', async () => {
  const kiosk = await startKiosk()
  const { port } = await upload(kiosk, door)
  const agent = new Agent({ keepAlive: true })
  onTestFinished(() => agent.destroy())
  const first = await getOverTls({ port, name, ca: root, agent })
  expect(JSON.parse(first.body).instance).toBe(kiosk.parts.network.instance)

  const tls = { ca: root, servername: name }
  const feed = new WebSocket(
    `wss://127.0.0.1:${port}/v1/locks/${kiosk.event.lockId}/live`,
    socketProtocols(kiosk.api.token),
    tls,
  )
  const link = new WebSocket(`ws://127.0.0.1:${port}${LINK_PATH}`)
  const heard = []
  feed.on('message', (data) => heard.push(JSON.parse(`${data}`).verdict?.decision))
  await Promise.all([once(feed, 'open'), once(link, 'open')])
  onTestFinished(() => [feed, link].forEach((socket) => socket.terminate()))

  for (const bytes of ['', '\x16nonsense', 'nonsense'])
    await once(connect(port, '127.0.0.1').end(bytes).resume(), 'close')
  await upload(kiosk, await issue([name]))
  expect(await getOverTls({ port, name, ca: root, agent })).toMatchObject({
    serial: first.serial,
    reused: true,
  })
  expect((await getOverTls({ port, name, ca: root })).serial).not.toBe(first.serial)
  await kiosk.event.scan((await kiosk.event.issue()).code)
  await expect.poll(() => heard).toContain('admit')

  const long = await fetch(`${kiosk.url}/auth/token`, {
    method: 'POST',
    body: new URLSearchParams({ a: 'a'.repeat(90_000) }),
  })
  expect(long.status).toBeGreaterThanOrEqual(400)
  await kiosk.api.delete('/v1/https/certificate')
  await expect(getOverTls({ port, name, ca: root })).rejects.toThrow()
  expect(kiosk.parts.publicUrl()).toBe(kiosk.url)
})

test('the flag outranks a relay, which outranks the certificate, and kiosks dial none of the offers', async () => {
  const kiosk = await startKiosk()
  const { network } = kiosk.parts
  await upload(kiosk, door)
  expect((await kiosk.api.patch('/v1/https', { publicPort: 443 })).publicUrl).toBe(`https://${name}`)
  network.offerPublicUrl('relay', 'https://relay.test/k/1')
  expect(network.publicUrl()).toBe('https://relay.test/k/1')
  expect(network.kioskAddresses().shared).toEqual([kiosk.url])
  network.offerPublicUrl('relay', undefined)
  expect(network.publicUrl()).toBe(`https://${name}`)
  const flagged = await startKiosk({ publicUrl: 'https://proxy.test' })
  expect(await upload(flagged, door)).toMatchObject({ publicUrl: 'https://proxy.test', source: 'flag' })
})

test('the key is sealed and survives a restart; once expired, that is said and the door works', async () => {
  const before = await startKiosk()
  await upload(before, door)
  await before.stop()
  for (const file of readdirSync(before.data, { withFileTypes: true }).filter((entry) => entry.isFile()))
    expect(readFileSync(join(before.data, file.name)).includes(door.key.split('\n')[2])).toBe(false)

  const kiosk = await startKiosk({ data: before.data, clock: () => Date.now() + 100 * DAY })
  expect((await kiosk.api.get('/v1/https')).certificate).toMatchObject({ name, state: 'expired' })
  expect(kiosk.logged.join()).toContain('EXPIRED')
  expect((await kiosk.api.get('/v1/venue/reachability')).problem).toBe('certificate_expired')
  expect((await kiosk.event.scan((await kiosk.event.issue()).code)).decision).toBe('admit')
})

test('blocks in any order, with strangers among them, give the same chain', async () => {
  const blocks = [door.cert, door.key, middle, root, (await issue(['other.test'])).cert]
  const shuffled = fc.shuffledSubarray(blocks, { minLength: blocks.length })
  const property = fc.asyncProperty(shuffled, fc.constantFrom('\n', '\r\n'), async (order, end) => {
    expect(await read([order.join('').replaceAll('\n', end)])).toEqual({
      name,
      key: door.key,
      cert: door.chain,
    })
  })
  await fc.assert(property, { seed: 7, numRuns: 20 })
})

test('an upload is refused with its cause', async () => {
  const pair = async (...what) => issue(...what).then(({ chain, key }) => [chain, key])
  const locked = createPrivateKey(door.key).export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase: 'pw',
  })
  const wildcard = await pair(['venue.test', '*.venue.test'], { algorithm: rsa(2048) })
  for (const [code, contents, more] of [
    ['no_key', [door.chain]],
    ['no_certificate', [door.key]],
    ['unreadable_file', ['hello']],
    ['key_mismatch', [door.chain, wildcard[1]]],
    ['wrong_password', [door.chain, locked]],
    ['expired', await pair([name], { from: -9, to: -1 })],
    ['not_yet_valid', await pair([name], { from: 1 })],
    ['key_unusable', await pair([name], { algorithm: rsa(1024) })],
    ['no_names', await pair([])],
    ['name_needed', wildcard],
    ['name_not_covered', wildcard, { name: 'a.b.venue.test' }],
  ])
    await expect(read(contents, more), code).rejects.toMatchObject({ code })
  expect((await read(wildcard, { name })).name).toBe(name)
  expect((await read([locked, door.chain], { password: 'pw' })).key).toBe(door.key)
})

test.skipIf(spawnSync('openssl', ['version']).error)('PKCS #12 from OpenSSL is read, RSA or EC', async () => {
  const file = join(scratchFolder(), 'all.pem')
  for (const { key, chain } of [door, await issue([name], { algorithm: rsa(2048) })]) {
    writeFileSync(file, key + chain)
    const { stdout } = spawnSync('openssl', ['pkcs12', '-export', '-in', file, '-passout', 'pass:pw'])
    expect(await read([stdout], { password: 'pw' })).toEqual({ name, key, cert: chain })
  }
})

test('the self-check names each fault', async () => {
  const kiosk = await startKiosk({ allowedHosts: ['gate.venue.test'] })
  const { publicUrl: url } = await upload(kiosk, door)
  const here = async () => ['127.0.0.1']
  const nowhere = async () => []
  async function problems(subject = {}, around = {}) {
    const { lines } = await checkHttps(
      {
        url,
        instance: kiosk.parts.network.instance,
        now: Date.now(),
        direct: false,
        phoneAccess: true,
        ...subject,
      },
      { lookUp: here, published: nowhere, roots: [root], ...around },
    )
    return lines.flatMap(({ problem }) => problem ?? [])
  }
  expect(await problems()).toEqual([])
  expect(await problems({ url: kiosk.url })).toEqual(['plain_http'])
  expect(await problems({}, { lookUp: nowhere })).toEqual(['no_record'])
  expect(await problems({ direct: true }, { lookUp: nowhere, published: here })).toEqual([
    'rebind',
    'loopback',
  ])
  expect(await problems({ direct: true, phoneAccess: false })).toEqual(['loopback', 'not_listening'])
  expect(await problems({ instance: 'another' })).toEqual(['other_server'])
  expect(await problems({}, { roots: undefined })).toEqual(['untrusted'])
  expect(await problems({ url: url.replace('door', 'gate') })).toEqual(['wrong_name'])
  expect(await problems({ now: Date.now() + 80 * DAY })).toEqual(['expiring'])
  expect(await problems({ now: Date.now() + 90 * DAY })).toEqual(['expired'])
  await upload(kiosk, { ...door, chain: door.cert })
  expect(await problems()).toEqual(['incomplete_chain'])
  await kiosk.api.delete('/v1/https/certificate')
  expect(await problems()).toEqual(['no_answer'])
})
