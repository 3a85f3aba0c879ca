import { expect, test } from 'vitest'
import { ApiError } from '../../../server/base/errors.ts'
import { newId } from '../../../server/base/random.ts'
import { FIELD_PLACES, fieldsAt } from '../../../shared/passes/fields.ts'
import { apiOf, newEvent } from '../../support/api.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'

const EXTRAS = { order: 'A-17', fields: { Seat: 'B4', Diet: 'Nut allergy' }, lists: ['Crew', 'Press'] }
const many = (count, prefix = 'Label') =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${prefix} ${n}`, 'x']))

async function guestWithExtras() {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue(EXTRAS)
  const labels = async () => (await kiosk.api.get(`/v1/events/${kiosk.event.id}/fields`)).items
  return { ...kiosk, pass, path: `/v1/passes/${pass.id}`, labels }
}

async function holding({ api, url, anonymous }, roles) {
  const clientId = newId()
  const { clientSecret } = await api.post('/client', { clientId, roles })
  const answer = await anonymous.post('/auth/token', { client_id: clientId, client_secret: clientSecret })
  return apiOf(url, answer.access_token)
}

test('a PUT that leaves out the order, fields and lists keeps them, and one that gives them replaces them', async () => {
  const { api, pass, path, parts } = await guestWithExtras()
  expect(pass).toMatchObject(EXTRAS)
  expect(await api.put(path, { name: 'Ada King' })).toMatchObject(EXTRAS)
  await api.put(path, { name: 'Ada King', ...EXTRAS, lists: ['PRESS', 'crew'] })
  expect(parts.store.all("SELECT 1 FROM journal WHERE type = 'pass.extras-changed'")).toHaveLength(1)

  const { order, fields, lists, party } = await api.put(path, {
    name: 'Ada King',
    order: null,
    fields: { ' Seat ': ' C1 ' },
    lists: [],
  })
  expect({ order, fields, lists, party }).toEqual({ fields: { Seat: 'C1' } })
})

test('a PATCH changes and removes single fields, and the labels in use follow', async () => {
  const { api, event, path, labels } = await guestWithExtras()
  const other = await event.issue({ fields: { Diet: 'Vegan', Seat2: '' }, lists: ['press', 'PRESS'] })
  expect(other.lists).toEqual(['Press'])
  expect(await labels()).toEqual([
    { label: 'Seat', guests: 1 },
    { label: 'Diet', guests: 2 },
  ])
  const { fields } = await api.patch(path, { fields: { Seat: null, constructor: '=1+1' } })
  expect(fields).toEqual({ Diet: 'Nut allergy', constructor: '=1+1' })
  expect((await labels()).map(({ label }) => label)).toEqual(['Diet', 'constructor'])
})

test.each([
  [{ fields: many(49) }, 'at most 50'],
  [{ fields: many(5000) }, 'at most 100 labels'],
  [{ fields: { ['x'.repeat(101)]: 'x' } }, '1 to 100 characters'],
  [{ fields: { ' ': 'x' } }, '1 to 100 characters'],
  [{ fields: { Seat: 'x'.repeat(1001) } }, 'at most 1000'],
  [{ fields: { Seat: { row: 1 } } }, 'fields.Seat'],
  [{ fields: ['Seat'] }, 'fields'],
  [{ lists: Object.keys(many(51)) }, 'lists'],
  [{ lists: [''] }, 'lists'],
  [{ order: 'x'.repeat(101) }, 'order'],
])('bad extras are refused with the cause, and nothing changes (%#)', async (change, cause) => {
  const { api, pass, path } = await guestWithExtras()
  const { status, bytes } = await api.call('PATCH', path, { name: 'Changed', ...change })
  expect([status, `${bytes}`]).toEqual([400, expect.stringContaining(cause)])
  expect(await api.get(path)).toMatchObject({ name: pass.name, ...EXTRAS })
})

test('a list that refuses a guest undoes the whole issue, change or reinstatement', async () => {
  const { api, event, pass, path, parts, setStatus } = await guestWithExtras()
  parts.passExtras.listsJoining.listen(({ lists }) => {
    throw new ApiError(400, 'invalid_request', `No room on ${lists}`)
  })
  await expect(event.issue({ lists: ['Band'] })).rejects.toThrow('No room on Band')
  await expect(api.patch(path, { name: 'Bo', lists: ['Crew', 'Band'] })).rejects.toThrow('No room on Band')
  await setStatus(pass, 'suspended')
  await expect(setStatus(pass, 'valid')).rejects.toThrow('No room on Crew,Press')
  expect((await api.get(`/v1/events/${event.id}/passes`)).items).toMatchObject([
    { name: pass.name, status: 'suspended', ...EXTRAS },
  ])
})

test('an erasure takes the order, the party, the fields and their labels, and leaves the lists', async () => {
  const { api, path, labels, parts } = await guestWithExtras()
  await api.delete(`${path}/personal-data`)
  const { order, fields, lists, party } = await api.get(path)
  expect({ order, fields, lists, party }).toEqual({ lists: EXTRAS.lists })
  expect(await labels()).toEqual([])
  expect(JSON.stringify(parts.journal.read(parts.journal.origin, 0, 1000))).not.toMatch(/Nut|Diet|A-17/)
  await expect(api.patch(path, { fields: { Seat: 'B4' } })).rejects.toThrow('guest_erased')
})

test('a field with no place reaches the desk, and no door account, screen, socket, webhook or log', async () => {
  const kiosk = await guestWithExtras()
  const { api, event, pass, path, logged } = kiosk
  const receiver = await webhookReceiver()
  await api.put('/v1/webhooks/verdicts', { url: receiver.url })
  await api.patch(`/v1/events/${event.id}`, { shownFields: { Seat: ['verdict'], Diet: [] } })
  const door = await holding(kiosk, ['door:scan', 'door:read', 'guests:read'])
  const screen = await holding(kiosk, ['door:scan', 'door:read'])
  const desk = await holding(kiosk, ['guests:read', 'passes:manage'])
  const lock = `/v1/locks/${event.lockId}`
  const [doorSocket, screenSocket] = [
    await listenTo(kiosk, `/v1/events/${event.id}/live`, door.token),
    await listenTo(kiosk, `${lock}/live`, screen.token),
  ]

  const onScreen = [
    await screen.post(`${lock}/scans`, { code: pass.code }),
    await screen.get(`${lock}/verdicts`),
  ]
  const search = `/v1/events/${event.id}/guests?q=lovelace`
  const atDoor = [
    await door.post(`${lock}/check-ins`, { passId: pass.id }),
    await door.get(`${lock}/verdicts`),
    await door.get(`${path}/history`),
    await door.get(search),
  ]
  for (const heard of [receiver.calls, doorSocket.messages, screenSocket.messages])
    await expect.poll(() => JSON.stringify(heard)).toContain('already_used')

  const outside = JSON.stringify([onScreen, screenSocket.messages, logged])
  expect(outside).not.toMatch(/"Seat"|Nut allergy|A-17/)
  expect(JSON.stringify([atDoor, doorSocket.messages, receiver.calls])).not.toContain('Nut allergy')
  expect((await door.get(search)).items[0].fields).toEqual({ Seat: 'B4' })
  expect((await desk.get(search)).items[0].fields).toEqual(EXTRAS.fields)
  expect((await desk.get(`${path}/history`)).guest.fields).toEqual(EXTRAS.fields)
})

test('a barcode or another secret shows in no place, whatever the event says', () => {
  const secret = ['Barcode', 'QR-Code', 'Ticket secret', 'Código de barras', 'Code-barres', 'access_token']
  const plain = { Secretary: 'Bo', Postcode: 'N1', 'Dress code': 'Black', ['__proto__']: 'text' }
  const fields = {
    ...Object.fromEntries(secret.map((label) => [label, 'x'])),
    Link: 'https://shop.example/t/4006381333931',
    ...plain,
  }
  const event = { shownFields: Object.fromEntries(Object.keys(fields).map((label) => [label, FIELD_PLACES])) }
  for (const place of FIELD_PLACES)
    expect(Object.entries(fieldsAt(event, { fields, barcode: '4006381333931' }, place))).toEqual(
      Object.entries(plain),
    )
  expect(fieldsAt({}, { fields }, 'verdict')).toEqual({})
})

test('the passes of one order are a party, within their event', async () => {
  const { api, event, pass, parts } = await guestWithExtras()
  const second = await event.issue({ name: 'Bo Lovelace', order: EXTRAS.order })
  const elsewhere = await (await newEvent(api)).issue({ order: EXTRAS.order })
  expect(second.party).toBe(pass.party)
  expect(elsewhere.party).not.toBe(pass.party)
  expect(parts.parties.membersOf('main', second.id)).toEqual([pass.id, second.id])
  expect(parts.parties.membersOf('main', elsewhere.id)).toEqual([])
  expect(parts.parties.membersOf('other', second.id)).toEqual([])
})

test('companions that an earlier version imported are a party with their host, also once renamed', async () => {
  const { api, event, parts } = await startKiosk()
  function imported(name, email?) {
    const id = newId()
    const listed = { eventId: event.id, issuedAt: 1, barcodeGeneration: 0, imported: true }
    parts.guestList.save('main', { ...listed, id, name, email })
    return id
  }
  const party = ['', ' +1', ' +2', ' +10'].map((ending) => imported(`Zoë O'Hara${ending}`, 'zoe@example.org'))
  const namesake = imported("Zoë O'Hara", 'other@example.org')
  const inDoubt = ['Sam Lee', 'Sam Lee', 'Sam Lee +1'].map((name) => imported(name))

  async function expectOneParty() {
    for (const id of party) expect(parts.parties.membersOf('main', id)).toEqual(party)
    const keys = await Promise.all(party.map(async (id) => (await api.get(`/v1/passes/${id}`)).party))
    expect([...new Set(keys)]).toEqual([expect.any(String)])
    for (const id of [namesake, ...inDoubt]) expect(parts.parties.membersOf('main', id)).toEqual([])
  }
  await expectOneParty()
  await api.patch(`/v1/passes/${party[3]}`, { name: 'Zz Top' })
  await expectOneParty()
})
