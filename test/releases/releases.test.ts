import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { unzipSync } from 'fflate'
import { importJWK, SignJWT } from 'jose'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { pragmaOf, scanAt } from '../faults/support.ts'
import { apiOf, signedInApi } from '../support/api.ts'
import { publishedStatus } from '../support/configured.ts'
import { present, receive, rotatingCode } from '../support/plain-wallet.ts'
import { forkServer } from '../support/server-process.ts'
import { clientApi } from '../support/tenants.ts'

const VERSIONS = readdirSync(import.meta.dirname).filter((name) => /^\d+\.\d+\.\d+/.test(name))

function unpack(archive) {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
  for (const [path, bytes] of Object.entries(unzipSync(archive))) {
    mkdirSync(dirname(join(data, path)), { recursive: true })
    writeFileSync(join(data, path), bytes, { mode: 0o600 })
  }
  return data
}

/** The venue certifies its own keys again for each address. */
const withoutOwnCertificates = (key) =>
  key.certificate?.imported
    ? key
    : { id: key.id, usage: key.usage, default: key.default, publicKey: { x: key.publicKey.x } }

/** Today's answer, less the fields and the list items that the older one did not have. */
function trimmedTo(older, today) {
  if (!older || !today || typeof older !== 'object' || typeof today !== 'object') return today
  if (!Array.isArray(older))
    return Object.fromEntries(Object.keys(older).map((key) => [key, trimmedTo(older[key], today[key])]))
  const twin = (item, index) => (item?.id ? today.find(({ id }) => id === item.id) : today[index])
  return older.map((item, index) => trimmedTo(item, twin(item, index)))
}

async function walletOf({ credential, codeStub, privateJwk }) {
  const privateKey = await importJWK(privateJwk, 'ES256')
  const sign = (header, payload) =>
    new SignJWT(payload).setProtectedHeader({ alg: 'ES256', ...header }).sign(privateKey)
  return { credential, claims: { code_stub: codeStub }, holder: { privateKey, sign } }
}

test('a data folder is kept of this version', () => {
  expect(VERSIONS).toContain(JSON.parse(readFileSync('package.json', 'utf8')).version)
})

describe.each(VERSIONS)('the data folder of %s', (version) => {
  const read = (name) => readFileSync(join(import.meta.dirname, version, name))
  let data, server, api, kept, moved

  beforeAll(async () => {
    const text = `${read('expected.json')}`
    const { madeAt, url } = JSON.parse(text)
    const at = Date.parse(madeAt) + 10_000
    data = unpack(read('data.zip'))
    const clock = new URL(`./set-clock.ts?at=${at}`, import.meta.url).href
    const began = performance.now()
    server = await forkServer(data, { execArgv: ['--import', clock] })
    api = await signedInApi(server.url)
    // The wallets keep the server's time.
    vi.spyOn(Date, 'now').mockImplementation(() => Math.round(at + performance.now() - began))
    // The port is another, so links are followed there. What is signed holds no address in the clear.
    const [from, to] = [url, server.url].map(encodeURIComponent)
    moved = (value) => JSON.parse(JSON.stringify(value).replaceAll(url, server.url).replaceAll(from, to))
    kept = moved(JSON.parse(text))
  })

  afterAll(async () => {
    vi.restoreAllMocks()
    await server?.stop()
    rmSync(data, { recursive: true, force: true })
  })

  async function reasonFor(wallet, lockId) {
    const { status, body } = await present(wallet, await api.post(`/v1/locks/${lockId}/challenges`))
    return status === 200 ? 'ok' : body.error
  }

  // First, since the others change it.
  test('answers all that it answered then', async () => {
    const answers = { ...kept.answers, '/keys': kept.answers['/keys'].map(withoutOwnCertificates) }
    for (const [path, answer] of Object.entries(answers))
      expect.soft(trimmedTo(answer, moved(await api.get(path))), path).toEqual(answer)
    expect(pragmaOf(data, 'integrity_check')).toBe('ok')
  })

  test('knows its staff, sessions and clients', async () => {
    for (const { name, password } of kept.logins) {
      const { token } = await apiOf(server.url).post('/auth/login', { name, password })
      expect((await apiOf(server.url, token).get('/v1/me')).name).toBe(name)
    }
    for (const token of kept.sessions)
      expect((await apiOf(server.url, token).call('GET', '/v1/me')).status).toBe(200)
    for (const client of kept.clients)
      expect((await (await clientApi(server.url, client)).get('/v1/me')).id).toBe(client.clientId)
  })

  test('judges printed codes and barcodes', async () => {
    for (const { what, client, code, reason, ...door } of kept.codes) {
      const kiosk = { api: client ? await clientApi(server.url, client) : api }
      expect.soft((await scanAt(kiosk, door, code)).reason, what).toBe(reason)
    }
  })

  test('judges what wallets hold', async () => {
    for (const { what, by, lockId, reason, ...held } of kept.wallets) {
      const wallet = await walletOf(held)
      const given =
        by === 'presentation'
          ? await reasonFor(wallet, lockId)
          : (await scanAt({ api }, { lockId }, await rotatingCode(wallet))).reason
      expect.soft(given, what).toBe(reason)
    }
  })

  test('honours its open offers', async () => {
    for (const { uri, lockId } of kept.offers) {
      const wallet = await receive(uri)
      expect(wallet.claims.cnf.jwk.x).toBe(wallet.holder.jwk.x)
      if (lockId) expect(await reasonFor(wallet, lockId)).toBe('ok')
    }
  })

  test('serves its status lists', async () => {
    for (const { status, ...status_list } of kept.statuses)
      expect(await publishedStatus({ status: { status_list } })).toBe(status)
  })
})
