import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { kioskWithClub } from '../../support/credential-door.ts'

const words = JSON.parse(readFileSync('messages/staff/en.json', 'utf8'))

test('the log names issuers and credential doors, under a filter and with a sentence for each deed', async () => {
  const { api, issuer, path } = await kioskWithClub()
  await api.delete(`${path}/keys/${(await api.post(`${path}/keys`)).id}`)
  await api.patch(`/v1/trusted-issuers/${issuer.id}`, { name: 'Rowing Club' })
  await api.post('/v1/status-lists/import', (await api.call('GET', '/v1/status-lists/export')).bytes)
  await api.delete(`/v1/status-lists/${(await api.get('/v1/status-lists')).items[0].id}`)
  await api.delete(`/v1/trusted-issuers/${issuer.id}`)

  const read = async (kind) => (await api.get(`/v1/audit?kind=${kind}`)).items
  const entries = [...(await read('issuers')), ...(await read('events'))]
  expect(entries.map(({ action, label, subjectName }) => [action, label ?? subjectName])).toEqual([
    ['issuer.removed', 'Rowing Club'],
    ['list.removed', undefined],
    ['lists.imported', undefined],
    ['issuer.changed', 'Rowing Club'],
    ['issuer.trusted', issuer.name],
    ['lock_key.removed', 'Members'],
    ['lock_key.created', 'Members'],
    ['credential_lock.created', 'Members'],
    ['event.created', undefined],
  ])
  for (const { action } of entries) expect(words).toHaveProperty(`staff_did_${action.replace('.', '_')}`)
})
