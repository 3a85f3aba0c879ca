import { execFile } from 'node:child_process'
import { generateKeyPairSync } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { CLIENT } from '../../../support/api.ts'
import { scratchFolder, startKiosk } from '../../../support/kiosk.ts'
import { newTenant } from '../../../support/tenants.ts'
import { CREDENTIALS, ISSUANCE, member, svg } from './examples.ts'

const unnamed = (more = {}) => member({ id: undefined, ...more })
const FILES = {
  'credentials/member.json': unnamed({
    keyId: 'club',
    config: { display: [{ name: 'Card', logo: { uri: 'logo.svg' } }] },
  }),
  'credentials/bad.json': unnamed({ lifeTime: 'long' }),
  'credentials/cut.json': Buffer.from('{\n"id": "cut",,'),
  'windows.json': Buffer.from(`\ufeff${JSON.stringify(unnamed({ claims: { town: 'Köln' } }))}`, 'utf16le'),
  'issuance.json': { batchSize: 4 },
  'display.json': [{ name: 'Rowing Club' }],
  'public/logo.svg': svg(),
  'keys/club.json': generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' }),
  'presentation/age.json': {
    dcql_query: { credentials: [{ id: 'a', format: 'dc+sd-jwt', meta: { vct_values: ['urn:id'] } }] },
  },
  'other/issuance/credentials/theirs.json': unnamed(),
  '.hidden.json': {},
}

function write(root, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), Buffer.isBuffer(content) ? content : JSON.stringify(content))
  }
  return root
}

async function expectLoaded(api) {
  expect(await api.get(CREDENTIALS)).toMatchObject([
    { id: 'member', keyId: 'club' },
    { id: 'windows', claims: { town: 'Köln' } },
  ])
  expect(await api.get(ISSUANCE)).toMatchObject({ batchSize: 4, display: [{ name: 'Rowing Club' }] })
  expect(await api.get('/storage')).toMatchObject([{ key: 'logo.svg' }])
  expect(await api.get('/presentation-management')).toMatchObject([{ id: 'age' }])
}

test('load-config loads the good files, names the bad, and writes nothing the second time', async () => {
  const { api, url, parts } = await startKiosk()
  const args = ['server/cli/main.ts', 'load-config', write(scratchFolder(), FILES), '--url', url]
  const env = { ...process.env, GATEHOUSE_CLIENT_ID: CLIENT.id, GATEHOUSE_CLIENT_SECRET: CLIENT.secret }
  const load = () => promisify(execFile)(process.execPath, args, { env }).catch((failure) => failure)
  const written = () =>
    parts.journal
      .read(parts.journal.origin, 0, 1000)
      .filter(({ body }) => !body.action?.startsWith('session.'))

  const { code, stderr } = await load()
  expect([code, ...stderr.trim().split('\n')]).toEqual([
    1,
    expect.stringContaining('credentials/bad.json: lifeTime: '),
    expect.stringContaining('credentials/cut.json: It is not valid JSON, at line 2'),
    expect.stringContaining('passed over: other'),
  ])
  await expectLoaded(api)
  const before = written()
  expect((await load()).stdout.match(/^unchanged/gm)).toHaveLength(7)
  expect(written()).toEqual(before)
}, 30_000)

test("the data folder's config is loaded at start, and only a changed file undoes an edit", async () => {
  const data = scratchFolder()
  write(join(data, 'config'), FILES)
  const first = await startKiosk({ data })
  await expect
    .poll(() => first.logged, { timeout: 20_000 })
    .toEqual([
      expect.stringContaining('credentials/bad.json: not loaded: lifeTime: '),
      expect.stringContaining('credentials/cut.json: not loaded'),
      expect.stringMatching(/theirs\.json: not loaded: .*tenant/),
    ])
  await expectLoaded(first.api)
  await newTenant(first)
  await first.api.post(ISSUANCE, { batchSize: 9 })
  await first.stop()

  write(join(data, 'config'), { 'display.json': { name: 'Sailing Club' } })
  const { api, parts } = await startKiosk({ data })
  await expect.poll(() => parts.configurations.credentials.list('other')).toMatchObject([{ id: 'theirs' }])
  expect(await api.get(ISSUANCE)).toMatchObject({ batchSize: 9, display: [{ name: 'Sailing Club' }] })
}, 30_000)
