import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import Database from 'better-sqlite3'
import { Webhook } from 'standardwebhooks'
import { expect, test } from 'vitest'
import { restore } from '../../../server/operations/backups/restore.ts'
import { Shelf } from '../../../server/store/snapshots/shelf.ts'
import { publishManifest } from '../../support/applicant.ts'
import { configure, issuedClaims, offerOf } from '../../support/configured.ts'
import { bePatient, join as joinVenue, settled } from '../../support/fleet.ts'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { serviceAt } from '../../support/presentations.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const TELLTALE = 'telltale'

/** A kiosk with a webhook in every place that takes one. */
async function kioskWithWebhooks() {
  bePatient()
  const receiver = await webhookReceiver({ json: { member: { level: 'from the webhook' } } })
  const webhook = {
    url: `${receiver.url}/${TELLTALE}-path`,
    auth: { type: 'apiKey', config: { headerName: 'x-api-key', value: `${TELLTALE}-key` } },
    headers: { 'x-venue': `${TELLTALE}-header` },
  }
  const kiosk = await startKiosk()
  const { api, parts } = kiosk
  await configure(kiosk, 'member', { claimsWebhook: webhook, notificationWebhook: webhook })
  await api.post('/issuer-management/issuance', { notifyWebhook: webhook })
  await offerOf(kiosk, { claimsWebhook: webhook })
  await serviceAt(kiosk).configure({ webhook })
  await serviceAt(kiosk).open({ webhook })
  await publishManifest(kiosk, { review: { by: 'webhook', webhook } })
  await api.put('/v1/webhooks/verdicts', webhook)
  parts.webhooks.report('main', webhook, { type: 'notification', payload: {} })
  const { secret } = await api.get('/v1/webhooks/secret')

  const filesWithSecrets = ({ data }) =>
    readdirSync(data, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name))
      .filter((file) => [TELLTALE, secret.slice(6)].some((text) => readFileSync(file).includes(text)))
      .map((file) => relative(data, file))

  async function expectToWork(at) {
    receiver.calls.length = 0
    expect((await issuedClaims(at)).claims.level).toBe('from the webhook')
    const { headers, text, path } = receiver.calls.find((call) => call.headers['webhook-type'] === 'claims')
    expect([path, headers['x-api-key'], headers['x-venue']].join()).toMatch(/(telltale.*){3}/)
    expect(() => new Webhook(secret).verify(text, headers)).not.toThrow()
  }
  return { kiosk, filesWithSecrets, expectToWork }
}

/** Makes a database as it was stored before webhooks were sealed. */
function unseal(file, vault) {
  const db = new Database(file)
  db.function('opened', (sealed) => vault.open(sealed))
  for (const [table, column] of Object.entries({ records: 'value', journal: 'body', exchanges: 'details' }))
    db.exec(`UPDATE ${table} SET ${column} = opened(${column}) WHERE ${column} GLOB 'sealed1.*'`)
  db.exec("DELETE FROM local_settings WHERE key = 'webhooks-sealed'").close()
}

test('no file holds a webhook secret, at this kiosk or a second, or after a restore elsewhere', async () => {
  const { kiosk, filesWithSecrets, expectToWork } = await kioskWithWebhooks()
  const second = await startKiosk()
  await joinVenue(second, kiosk)
  await settled(kiosk, second)
  const { id } = await second.api.post('/v1/backups')
  const passphrase = 'correct horse battery'
  const { bytes } = await second.api.call('POST', `/v1/backups/${id}/download`, { passphrase })
  const [file, data] = [join(scratchFolder(), 'backup'), join(scratchFolder(), 'data')]
  writeFileSync(file, bytes)
  await restore({ data, file, passphrase: async () => passphrase })

  for (const one of [kiosk, second, await startKiosk({ data })]) {
    await expectToWork(one)
    expect(filesWithSecrets(one)).toEqual([])
  }
})

test('what was stored in the clear is sealed at the next start, in the backups too, and still travels', async () => {
  const { kiosk, filesWithSecrets, expectToWork } = await kioskWithWebhooks()
  const { data, parts } = kiosk
  const old = await startKiosk()
  await joinVenue(old, kiosk)
  await settled(kiosk, old)
  const backup = Shelf.of(data).pathOf((await kiosk.api.post('/v1/backups')).id)
  await Promise.all([kiosk.stop(), old.stop()])
  for (const file of [backup, parts.store.file]) unseal(file, parts.vault)
  unseal(old.parts.store.file, old.parts.vault)
  expect(filesWithSecrets(kiosk)).toHaveLength(2)

  // It hands on the first kiosk's entries, which that one signed in the clear.
  const [updated, newcomer] = [await startKiosk({ data: old.data }), await startKiosk()]
  await joinVenue(newcomer, updated)
  for (const one of [updated, newcomer]) {
    await expectToWork(one)
    expect(filesWithSecrets(one)).toEqual([])
  }

  const again = await startKiosk({ data })
  await expectToWork(again)
  await again.stop()
  expect(filesWithSecrets(again)).toEqual([])
  await restore({ data, file: backup })
  await expectToWork(await startKiosk({ data }))
})
