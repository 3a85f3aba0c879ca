import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { IMPORT_LIMITS } from '../../../shared/guest-lists/formats.ts'
import { startKiosk } from '../../support/kiosk.ts'

async function importer() {
  const kiosk = await startKiosk()
  const path = `/v1/events/${kiosk.event.id}`
  return {
    ...kiosk,
    path,
    send: (text, query = '') => kiosk.api.post(`${path}/imports${query}`, Buffer.from(text)),
    names: async () => (await kiosk.api.get(`${path}/passes`)).items.map(({ name }) => name).sort(),
    reasonOf: async (code) => (await kiosk.event.scan(code)).reason,
  }
}

test('a dry run and a refused file change nothing', async () => {
  const { send, names } = await importer()
  expect((await send('Name\nAda', '?dryRun=true')).guests).toEqual([{ name: 'Ada', fields: {} }])
  await expect(send('Name,Tier\nAda,VIP\nBo,"VIP\nCy,VIP')).rejects.toThrow('unclosed_quote')
  expect(await names()).toEqual([])
})

test('two people on one address are two guests, and neither they nor a walk-in are doubled', async () => {
  const { send, names, event } = await importer()
  await event.issue({ name: 'Cy Ode', email: 'cy@x.org' })
  const list = 'Name,Email\nAda King,home@x.org\nBo King,home@x.org\nCy Ode,cy@x.org'
  await send(list)
  await send(list.replaceAll('home@', 'HOME@'))
  expect(await names()).toEqual(['Ada King', 'Bo King', 'Cy Ode'])
})

test('a refund shuts a guest out, a later approval lets them in, and entries stay', async () => {
  const { send, reasonOf } = await importer()
  const list = (status) => `Name,Status,Barcode\nAda,${status},1\nBo,Attending,2`
  await send(list('Attending'))
  expect(await reasonOf('2')).toBe('ok')
  await send(list('Refunded'))
  expect([await reasonOf('1'), await reasonOf('2')]).toEqual(['suspended', 'already_used'])
  await send(list('Attending'))
  expect(await reasonOf('1')).toBe('ok')
})

test('importing again revives neither a reissued barcode nor a pass that staff put on hold', async () => {
  const { send, reasonOf, api, setStatus } = await importer()
  const list = 'Name,Barcode\nAda,1\nBo,2'
  await send(list)
  const passOf = async (code) => (await api.post('/v1/scan-tests', { code })).pass
  await api.post(`/v1/passes/${(await passOf('1')).id}/reissue`)
  await setStatus(await passOf('2'), 'suspended')
  await send(list)
  expect([await reasonOf('1'), await reasonOf('2')]).toEqual(['replaced', 'suspended'])
})

test("Luma's and Tito's links open the door in each form that a ticket has", async () => {
  const { send, api } = await importer()
  await send('name,approval_status,qr_code_url\nAda,approved,https://lu.ma/check-in/evt-A?pk=Ab3dEf')
  await send('Ticket Full Name,Void Status,Unique Ticket URL\nBo,,https://ti.to/tickets/ti_aB9')
  const nameOf = async (code) => (await api.post('/v1/scan-tests', { code })).pass?.name
  const codes = [
    'https://luma.com/check-in/evt-A?x=1&pk=Ab3dEf',
    'https://luma.com/check-in/evt-A?pk=ab3def',
    'ti_aB9',
    'https://api.tito.io/x/ti_aB9',
  ]
  expect(await Promise.all(codes.map(nameOf))).toEqual(['Ada', undefined, 'Bo', 'Bo'])
})

test('our own export imports again without a change', async () => {
  const { send, api, path, event, names } = await importer()
  await event.issue({ name: '=1+1', barcode: '007' })
  await event.issue({ name: 'Zoë', email: 'z@x.org' })
  for (const format of ['csv', 'xlsx']) {
    const { bytes } = await api.call('GET', `${path}/exports/guests?format=${format}`)
    expect((await send(bytes)).counts).toMatchObject({ new: 0, updated: 0, unchanged: 2 })
  }
  expect(await names()).toEqual(['=1+1', 'Zoë'])
})

test('a file past the size limit is refused before it is sent', async () => {
  const { url, path, api } = await importer()
  const headers = {
    authorization: `Bearer ${api.token}`,
    'content-type': 'application/octet-stream',
    'content-length': IMPORT_LIMITS.fileBytes + 1,
  }
  const response = await new Promise((resolve, reject) =>
    request(`${url}${path}/imports`, { method: 'POST', headers }, resolve).on('error', reject).flushHeaders(),
  )
  expect([response.statusCode, (await json(response)).message]).toEqual([
    413,
    expect.stringContaining('64 MiB'),
  ])
  response.destroy()
})
