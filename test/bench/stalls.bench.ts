// How long each large input holds the main thread, in its worst shapes. Everything is on loopback.
import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deflateRawSync, deflateSync } from 'node:zlib'
import { zipSync } from 'fflate'
import { CompactEncrypt } from 'jose'
import { startServer } from '../../server/app/start.ts'
import { sha256 } from '../../server/base/digest.ts'
import { KIOSK_JSON, USUAL_JSON } from '../../server/base/json.ts'
import { PURPOSE, sealHeader } from '../../server/fleet/file/format.ts'
import { CLIENT, newEvent, signedInApi } from '../support/api.ts'
import { configure, offerOf, redeem } from '../support/configured.ts'
import { certify, signWith } from '../support/other-issuer.ts'
import { forkServer } from '../support/server-process.ts'
import { worstJson } from '../support/worst-json.ts'
import { askProbe, report } from './harness.ts'

const [KIB, MIB] = [2 ** 10, 2 ** 20]
const JSON_TYPE = { 'content-type': 'application/json' }
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' }
const only = new RegExp(process.env.GATEHOUSE_INPUTS ?? '')

const folder = mkdtempSync(join(tmpdir(), 'gatehouse-bench-'))
const server = await forkServer(join(folder, 'door'), {
  execArgv: ['--import', './test/bench/stalls-probe.ts'],
})
const api = await signedInApi(server.url)
const event = await newEvent(api)
let served = ''
const site = createServer((request, response) => request.resume().on('end', () => response.end(served)))
await once(site.listen(0, '127.0.0.1'), 'listening')
const siteUrl = `http://127.0.0.1:${site.address().port}/`

/** Each shape at the full size, and again with just so many values as are let through. */
function* shapes(bytes, wrap = (text) => text, { values } = USUAL_JSON) {
  for (const [name, make] of Object.entries(worstJson(bytes))) yield [name, () => wrap(make())]
  for (const [name, make] of Object.entries(worstJson(bytes, values - 20)).slice(0, 5))
    yield [`${name}, within the limit`, () => wrap(make())]
}

/** The lesser of two tries, where the first is long: that one may have loaded a library. */
async function holdOf(send, input) {
  const holds = []
  while (holds.length < 2 && !(holds[0] < 30)) {
    await askProbe(server, 'hold')
    await send(input)
    holds.push(await askProbe(server, 'hold'))
  }
  return Math.min(...holds)
}

async function tryAll(name, cases, send) {
  if (!only.test(name)) return
  const holds = []
  for (const [shape, make] of cases) holds.push([await holdOf(send, await make()), shape])
  holds.sort(([a], [b]) => b - a)
  const worst = holds.filter(([ms], index) => index === 0 || ms > 100).slice(0, 8)
  report(
    name,
    `${worst.map(([ms, shape]) => `${ms.toFixed(0)} ms (${shape})`).join(', ')}; ${holds.length} tried`,
  )
}

const upload =
  (path, method = 'POST') =>
  (text) =>
    api.call(method, path, Buffer.from(text))
const serving = (fetchIt) => (text) => ((served = text), fetchIt())

/** Ways to put a text where a schema takes a list or any object. */
function* placesIn(schema, wrap = (text) => text, path = '') {
  const { type, items, properties, additionalProperties, anyOf = [], oneOf = [], $ref } = schema
  const isOpen = $ref || additionalProperties || (!type && anyOf.length + oneOf.length === 0)
  if (isOpen || items) yield [path, wrap]
  if (items) yield* placesIn(items, (text) => wrap(`[${text}]`), `${path}[]`)
  for (const option of [...anyOf, ...oneOf]) yield* placesIn(option, wrap, path)
  for (const [name, inner] of Object.entries(properties ?? {}))
    yield* placesIn(inner, (text) => wrap(`{"${name}":${text}}`), `${path}.${name}`)
}

async function* bodies() {
  const { paths } = await api.get('/api-json')
  for (const [pattern, methods] of Object.entries(paths))
    for (const [method, { requestBody }] of Object.entries(methods)) {
      const schema = requestBody?.content['application/json']?.schema
      // These would ask a certificate authority.
      if (!schema || pattern.includes('/https')) continue
      const path = pattern.replace('{tenant}', 'main').replace(/\{\w+\}/g, event.id)
      const send = (text) => api.call(method.toUpperCase(), path, text, JSON_TYPE)
      const places = new Map(placesIn(schema))
      if (places.size === 0) continue
      const { body } = await send(' '.repeat(300 * KIB))
      const bytes = Number(/over (\d+) bytes/.exec(body.message)?.[1] ?? 256 * KIB) - 300
      for (const [place, wrap] of places)
        for (const [shape, make] of shapes(bytes, wrap))
          if (/within|^empty lists/.test(shape))
            yield [`${pattern} ${place}: ${shape}`, () => ({ send, text: make() })]
    }
}

try {
  await tryAll('JSON body, in each list or object', await Array.fromAsync(bodies()), ({ send, text }) =>
    send(text),
  )
  await tryAll('JSON body, as a whole', shapes(255 * KIB), (text) =>
    api.call('POST', '/auth/login', text, JSON_TYPE),
  )

  const base64 = (text) => Buffer.from(text).toString('base64url')
  const keys = (count) => Array.from({ length: count }, (_, index) => index.toString(36)).join('&')
  await tryAll(
    'form body',
    [
      ['many keys', () => keys(60_000)],
      ['one key again and again', () => 'a&'.repeat(127 * KIB)],
      ['escapes', () => `response=${'%ff'.repeat(85 * KIB)}`],
      ...shapes(190 * KIB, (text) => `response=${base64(text)}.a.a.a.a`),
    ],
    (text) => api.call('POST', '/main/oid4vp/response', text, FORM_TYPE),
  )

  const root = await certify({ ca: true })
  const signer = await certify({ by: root })
  const listClaims = (bytes) => ({
    sub: siteUrl,
    iat: Math.floor(Date.now() / 1000),
    status_list: { bits: 1, lst: deflateSync(bytes).toString('base64url') },
  })
  const listOf = (bytes) => signWith(signer, { typ: 'statuslist+jwt', x5c: signer.x5c }, listClaims(bytes))
  const lists = [
    ...shapes(11 * MIB, (text) => `${base64('{"alg":"ES256"}')}.${base64(text)}.a`),
    ...[...shapes(11 * MIB, (text) => `${base64(text)}.e30.a`)].map(([name, make]) => [
      `header, ${name}`,
      make,
    ]),
    ...shapes(MIB - 100, (text) => `{"proof":{},"a":${text}}`),
    ['dots', () => '.'.repeat(16 * MIB)],
    ['inflates to 1 GiB', () => listOf(Buffer.alloc(1024 * MIB))],
    ['good, inflates to 16 MiB', () => listOf(Buffer.alloc(16 * MIB, 255))],
    ['good, 16 MiB as it is sent', () => listOf(randomBytes(8.9 * MIB))],
  ]
  served = listOf(Buffer.alloc(16))
  await api.post('/v1/trusted-issuers', { certificate: root.pem, statusLists: [siteUrl] })
  await tryAll(
    'fetched status list',
    lists,
    serving(() => api.post('/v1/status-lists/sync')),
  )
  served = ''

  const fileOf = (text) => `{"format":"gatehouse-status-lists/1","lists":${text}}`
  const entries = (count, token, uri = siteUrl) =>
    fileOf(JSON.stringify(Array(count).fill({ uri, token, confirmedAt: new Date().toISOString() })))
  await tryAll(
    'file of status lists',
    [
      ...shapes(63 * MIB, fileOf),
      ['10,000 lists', () => entries(10_000, 'a'.repeat(6000))],
      ['a long address', () => entries(1, 'a', 'a'.repeat(63 * MIB))],
      ['a long token, not in ASCII', () => entries(1, `€${'a'.repeat(63 * MIB)}`)],
      ['good, four of 16 MiB', () => entries(4, listOf(randomBytes(8.9 * MIB)))],
    ],
    upload('/v1/status-lists/import'),
  )
  await tryAll('export of status lists', [['16 MiB', () => '']], () => api.get('/v1/status-lists/export'))

  await tryAll(
    'fetched issuer metadata',
    shapes(255 * KIB, (text) => `{"issuer":"${siteUrl}","jwks":{"keys":${text}}}`),
    serving(() => api.call('POST', '/v1/trusted-issuers', { metadataUrl: siteUrl })),
  )

  await configure({ api }, 'member', { claimsWebhook: siteUrl })
  const issue = async () => (await redeem(await offerOf({ api }))).request()
  await tryAll(
    "a webhook's answer",
    shapes(MIB - 100, (text) => `{"member":{"a":${text}}}`),
    serving(issue),
  )

  const configuration = (text) => `{"id":"big","config":{"format":"dc+sd-jwt","vct":"big","display":${text}}}`
  await tryAll(
    'configuration file',
    shapes(511 * KIB, configuration),
    upload('/v1/configuration-files?path=credentials/big.json'),
  )

  const pictures = (bytes) =>
    ['<', '<!--', '<!---->', ' ', '<?xml '].map((piece) => [
      JSON.stringify(piece),
      () => `<${piece.repeat(Math.floor((bytes - 1) / piece.length))}`,
    ])
  const svg = (bytes) => [
    'good',
    () => `<svg xmlns="http://www.w3.org/2000/svg">${randomBytes(bytes / 2 - 50).toString('hex')}</svg>`,
  ]
  await tryAll('logo', [...pictures(512 * KIB), svg(512 * KIB)], upload('/v1/branding/logo', 'PUT'))
  await tryAll(
    'image',
    [...pictures(2 * MIB), svg(2 * MIB)],
    upload('/v1/configuration-files?path=images/big.svg'),
  )

  const rows = (count, row) =>
    `Name,Barcode\n${Array.from({ length: count }, (_, index) => row(index)).join('\n')}`
  await tryAll(
    'guest list',
    [
      ['commas', () => ','.repeat(63 * MIB)],
      ['line ends', () => '\n'.repeat(63 * MIB)],
      ['one cell', () => `"${'a'.repeat(63 * MIB)}`],
      ['long cells', () => rows(2000, (index) => `${'a'.repeat(32_000)},${index}`)],
      ['rows that are all skipped', () => rows(200_000, () => ',same')],
      [
        'inflates to 300 MiB',
        () => zipSync({ 'xl/workbook.xml': Buffer.alloc(300 * MIB, '<a>') }, { level: 1 }),
      ],
    ],
    upload(`/v1/events/${event.id}/imports`),
  )

  const other = await startServer({
    data: join(folder, 'other'),
    port: 0,
    client: CLIENT,
    log: () => undefined,
  })
  try {
    const { invitation } = await api.post('/v1/venue/invitations')
    await (await signedInApi(other.url)).post('/v1/venue/join', { invitation })
    const { fleet, peers } = other.parts
    const [door] = fleet.members.others()
    const pageKey = randomBytes(32)
    const { id: maker, signingKey } = fleet.identity.publicKeys()
    const header = {
      maker,
      signingKey,
      at: Date.now(),
      version: '1',
      heads: {},
      pageKey: pageKey.toString('base64url'),
    }
    const journalFile = (...lines) => {
      const text = ['gatehouse-journal 1', ...lines, ''].join('\n')
      return `${text}end ${fleet.identity.sign(PURPOSE, createHash('sha256').update(text).digest())} end\n`
    }
    const withPage = async (text) =>
      journalFile(
        await sealHeader(header, [door.boxKey]),
        await new CompactEncrypt(deflateRawSync(text))
          .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
          .encrypt(pageKey),
      )
    const sendFile = upload('/v1/venue/journal')
    await tryAll(
      "another kiosk's file: header",
      [
        ...shapes(31 * MIB, (text) => journalFile(`${sha256(text)} ${text}`)),
        ['a long line after it', () => journalFile('a', 'a'.repeat(31 * MIB))],
        ['short lines', () => journalFile('a\n'.repeat(4 * MIB))],
      ],
      sendFile,
    )
    await tryAll(
      "another kiosk's file: page",
      [...shapes(16 * MIB, withPage, KIOSK_JSON), ['noise', () => withPage(randomBytes(16 * MIB))]],
      sendFile,
    )

    await tryAll(
      "another kiosk's message",
      shapes(15 * MIB, undefined, KIOSK_JSON).filter(([name]) => name !== 'nesting'),
      async (text) => {
        while (peers.reachable().length === 0) await new Promise((resolve) => setTimeout(resolve, 100))
        await peers.ask(door.id, 'kept-list-piece', JSON.parse(text), 60_000).catch(() => undefined)
      },
    )
  } finally {
    await other.stop()
  }
} finally {
  site.close()
  await server.stop()
  rmSync(folder, { recursive: true, force: true })
}
