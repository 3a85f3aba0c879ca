import { expect, onTestFinished, test } from 'vitest'
import { DAY } from '../../../shared/base/clock.ts'
import { newEvent, signedInApi } from '../../support/api.ts'
import { addCrowd } from '../../support/crowd.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { startSmtp } from '../../support/smtp.ts'

function tableOf(api, { id }) {
  const ids = async (query) => (await api.send('GET /v1/events/:id/guest-ids', { id, query })).items
  const rows = async (wanted) =>
    (await api.send('GET /v1/events/:id/guest-rows', { id, query: { ids: wanted.join() } })).items
  return {
    ids,
    rows,
    names: async (query = {}) => (await rows(await ids(query))).map(({ name }) => name).join(),
    change: (passes, change) =>
      api.send('POST /v1/events/:id/guest-changes', {
        id,
        body: { passIds: passes.map((pass) => pass.id), change },
      }),
  }
}

const refusals = ({ refused }) => Object.fromEntries(refused.map(({ error, passIds }) => [error, passIds]))

test('the table filters and sorts, with nothing to sort by last', async () => {
  const { api, event, setStatus, advance, url } = await startKiosk()
  const label = 'Seat "$.a'
  const di = await event.issue({ name: 'Di', tier: 'Box', order: 'A' })
  const cy = await event.issue({ name: 'Cy', lists: ['Press/TV'] })
  const bo = await event.issue({ name: 'bo', lists: ['press/tv'] })
  await setStatus(await event.issue({ name: 'Éa' }), 'revoked')
  await event.issue({ name: 'Al', tier: null })
  await (await newEvent(api)).issue({ name: 'Other' })
  await setStatus(bo, 'suspended')
  await event.scan(di.code)
  advance(1000)
  await event.scan(cy.code)
  await event.scan(cy.code, { direction: 'out' })
  const { names, change } = tableOf(api, event)
  for (const [text, pass] of Object.entries({ 'Rång 10': di, 'Rång 9': cy, '=1+1': bo }))
    await change([pass], { action: 'field', label, text })

  const views = [
    [{}, 'Al,bo,Cy,Di,Éa'],
    [{ sort: 'name', direction: 'descending' }, 'Éa,Di,Cy,bo,Al'],
    [{ sort: 'field', sortField: label }, 'bo,Cy,Di,Al,Éa'],
    [{ sort: 'field', sortField: label, direction: 'descending' }, 'Di,Cy,bo,Al,Éa'],
    [{ sort: 'tier' }, 'Di,bo,Cy,Éa,Al'],
    [{ sort: 'order' }, 'Di,Al,bo,Cy,Éa'],
    [{ sort: 'lists' }, 'bo,Cy,Al,Di,Éa'],
    [{ sort: 'arrived' }, 'Di,Cy,Al,bo,Éa'],
    [{ state: 'expected' }, 'Al,bo'],
    [{ state: 'inside' }, 'Di'],
    [{ state: 'left' }, 'Cy'],
    [{ state: 'suspended' }, 'bo'],
    [{ state: 'revoked' }, 'Éa'],
    [{ list: 'PRESS/tv' }, 'bo,Cy'],
    [{ tier: 'Box' }, 'Di'],
    [{ field: label }, 'bo,Cy,Di'],
    [{ field: label, text: 'rang' }, 'Cy,Di'],
    [{ field: label, text: '+' }, 'bo'],
    [{ q: 'cy', list: 'Press/TV' }, 'Cy'],
    [{ q: 'nobody' }, ''],
  ]
  for (const [view, expected] of views) expect(await names(view), JSON.stringify(view)).toBe(expected)

  await api.patch(`/v1/events/${event.id}`, { checkOutAtDayEnd: true })
  advance(DAY)
  expect(await tableOf(await signedInApi(url), event).names({ state: 'left' })).toBe('Cy,Di')
})

test('a change to many counts what it did and refused, and does nothing twice', async () => {
  const { api, event, parts } = await startKiosk()
  const crowd = addCrowd(parts, event, 120)
  const [erased] = crowd
  const stranger = await (await newEvent(api)).issue()
  await api.delete(`/v1/passes/${erased.id}/personal-data`)
  const { change, ids, rows } = tableOf(api, event)

  const tier = { action: 'tier', tier: 'Box' }
  const [one, two] = await Promise.all([change([...crowd, stranger], tier), change(crowd, tier)])
  expect([one.changed + two.changed, one.unchanged + two.unchanged]).toEqual([119, 119])
  expect(refusals(one)).toEqual({ guest_erased: [erased.id], not_found: [stranger.id] })
  expect(await ids({ tier: 'Box' })).toHaveLength(119)
  expect(await rows([stranger.id])).toEqual([])
  const audit = (await api.get('/v1/audit?limit=200')).items
  expect(audit.filter(({ action }) => action === 'pass.changed')).toHaveLength(119)

  const some = crowd.slice(1, 11)
  await api.put(`/v1/events/${event.id}/lists/Press`, { quota: 4 })
  const joined = await change(some, { action: 'join', list: 'press' })
  expect([joined.changed, refusals(joined).list_full.length]).toEqual([4, 6])
  expect(await ids({ list: 'Press' })).toHaveLength(4)
  expect(await change(some, { action: 'leave', list: 'Press' })).toMatchObject({ changed: 4, unchanged: 6 })

  await change(some, { action: 'field', label: 'Table', text: '7' })
  expect(await rows([some[0].id])).toMatchObject([{ fields: { Table: '7' }, barcode: some[0].barcode }])
  await change(some.slice(3), { action: 'field', label: 'Table', text: '' })
  expect(await ids({ field: 'Table' })).toHaveLength(3)

  await change(some.slice(0, 2), { action: 'status', status: 'revoked' })
  const held = await change(some, { action: 'status', status: 'suspended' })
  expect([held.changed, refusals(held).pass_revoked.length]).toEqual([8, 2])
  expect((await event.scan(some[5].barcode)).reason).toBe('suspended')
  const tooMany = { passIds: Array(501).fill('a'), change: tier }
  expect((await api.call('POST', `/v1/events/${event.id}/guest-changes`, tooMany)).status).toBe(400)
})

test('tickets go once to each selected guest who has an address', async () => {
  const { api, event } = await startKiosk()
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  const ada = await event.issue({ name: 'Ada', email: 'ada@guest.test' })
  const bo = await event.issue({ name: 'Bo' })
  await event.issue({ name: 'Cy', email: 'cy@guest.test' })
  const { change, names, rows } = tableOf(api, event)
  const send = () => change([ada, bo], { action: 'mail' })
  await expect(send()).rejects.toThrow('mail_not_set_up')

  await api.put('/v1/mail', smtp.settings)
  expect(await send()).toMatchObject({ changed: 1, refused: [{ error: 'no_address', passIds: [bo.id] }] })
  expect(await send()).toMatchObject({ changed: 0, unchanged: 1 })
  await expect.poll(() => rows([ada.id]), { timeout: 25_000 }).toMatchObject([{ mail: 'sent' }])
  expect(await send()).toMatchObject({ changed: 0, unchanged: 1 })
  expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([['ada@guest.test']])
  expect(await names({ state: 'unsent' })).toBe('Bo,Cy')
})
