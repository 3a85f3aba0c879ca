import { expect, test } from 'vitest'
import { OWN_UNDO_MS } from '../../../shared/door/desk.ts'
import { MAX_PARTY_SIZE } from '../../../shared/passes/extras.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'
import { hire, startKioskAs } from '../access/people.ts'

async function start() {
  const server = await startKiosk()
  const { api, event } = server
  const lock = `/v1/locks/${event.lockId}`
  const family = []
  for (const name of ['Ada', 'Bob', 'Cyd', 'Dan']) family.push(await event.issue({ name, order: 'A-1' }))
  const checkIn = (passes, more = {}) =>
    api.post(`${lock}/party-check-ins`, { passIds: passes.map(({ id }) => id), ...more })
  return { ...server, lock, family, checkIn }
}

const reasons = ({ items }) => items.map(({ reason }) => reason)

test('a scan shows the party, and the rest come in by the door’s rules in one step', async () => {
  const { api, event, lock, family, checkIn, setStatus } = await start()
  const [ada, bob, cyd, dan] = family
  await setStatus(await event.issue({ name: 'Refunded', order: 'A-1' }), 'revoked')
  await api.patch(lock, { rules: { capacity: 3 } })
  expect((await event.scan(bob.code)).party).toMatchObject({
    size: 4,
    inside: 1,
    members: family.map(({ name }) => ({ name, inside: name === 'Bob' })),
  })

  const answer = await checkIn([ada, ada, bob, cyd, dan])
  expect(reasons(answer)).toEqual(['ok', 'already_used', 'ok', 'at_capacity'])
  expect(answer.party).toMatchObject({ size: 4, inside: 3 })
  expect((await checkIn([ada, bob], { direction: 'out' })).party.inside).toBe(1)
  expect((await api.get(`/v1/passes/${dan.id}/history`)).party.inside).toBe(1)
  const lounge = await api.post(`/v1/events/${event.id}/locks`, { name: 'Lounge', rules: { area: 'Lounge' } })
  expect((await api.get(`/v1/passes/${dan.id}/history?lockId=${lounge.id}`)).party.inside).toBe(0)
  expect(await event.scan((await event.issue({ order: 'B-2' })).code)).not.toHaveProperty('party')
})

test('a double click, a repeat and a second try after a lost answer count nobody twice', async () => {
  const { api, event, lock, family, checkIn } = await start()
  await api.patch(lock, { rules: { entries: 5 } })
  const click = () => checkIn(family, { scanId: 'first' })
  const answers = [...(await Promise.all([click(), click()])), await click()]
  answers.push(await checkIn(family, { scanId: 'second', unseen: ['first'] }))
  const logged = (await event.verdicts()).map(({ id }) => id).reverse()
  expect(logged).toHaveLength(4)
  expect(answers.map(({ items }) => items.map(({ id }) => id))).toEqual(Array(4).fill(logged))
})

test('an unknown pass or too many check nobody in, and a block booking is no party', async () => {
  const { api, event, parts, lock, family } = await start()
  const send = async (passIds) => (await api.call('POST', `${lock}/party-check-ins`, { passIds })).status
  expect(await send([family[0].id, 'nobody'])).toBe(404)
  expect(await send(Array(MAX_PARTY_SIZE + 1).fill(family[0].id))).toBe(400)
  expect(await event.verdicts()).toEqual([])
  parts.store.transaction(() => {
    for (let count = family.length; count <= MAX_PARTY_SIZE; count++)
      parts.passes.issue('main', event.id, { name: `Guest ${count}`, order: 'A-1' })
  })
  expect(await event.scan(family[0].code)).not.toHaveProperty('party')
})

test('each reader gets the fields of their place, and only staff get the party', async () => {
  const server = await start()
  const { api, event, lock, family } = server
  const [ada] = family
  await api.patch(`/v1/passes/${ada.id}`, {
    fields: { Seat: 'Row F', Diet: 'Nut allergy', Phone: '555 0100' },
  })
  await api.patch(`/v1/events/${event.id}`, { shownFields: { Seat: ['screen'], Diet: ['verdict'] } })
  const receiver = await webhookReceiver()
  await api.put('/v1/webhooks/verdicts', { url: receiver.url })
  const { api: door } = await hire(server, 'Dora', 'door')
  const kiosk = await startKioskAs(server, door)
  const [screen, phone] = await Promise.all(
    [kiosk, door].map(({ token }) => listenTo(server, `${lock}/live`, token)),
  )

  const shown = await kiosk.post(`${lock}/scans`, { code: ada.code })
  expect(shown.pass.fields).toEqual({ Seat: 'Row F' })
  const told = await door.post(`${lock}/check-ins`, { passId: ada.id })
  expect([told.pass.fields, told.pass.screenFields]).toEqual([{ Diet: 'Nut allergy' }, { Seat: 'Row F' }])
  await expect.poll(() => [screen, phone].map((one) => one.verdicts().length)).toEqual([2, 2])
  expect(phone.verdicts()).toMatchObject(Array(2).fill({ pass: told.pass, party: { size: 4, inside: 1 } }))
  expect(screen.verdicts().map(({ pass }) => pass.fields)).toEqual([{ Seat: 'Row F' }, undefined])

  const history = `/v1/passes/${ada.id}/history`
  const toStaff = [phone.messages, await door.get(history), await door.get(`${lock}/verdicts`)]
  for (const answer of toStaff) expect(JSON.stringify(answer)).toMatch(/Nut allergy/)
  expect(JSON.stringify(toStaff)).not.toMatch(/555 0100/)
  expect((await api.get(history)).guest.fields.Phone).toBe('555 0100')
  const toQueue = [shown, screen.messages, await kiosk.get(`${lock}/verdicts`)]
  expect(JSON.stringify(toQueue)).not.toMatch(/Nut allergy|555 0100|"Bob"|"party"|Dora/)
  await receiver.call(2)
  expect(JSON.stringify(receiver.calls)).not.toMatch(/Row F|Nut allergy|555 0100|"Bob"|"party"/)
})

test('door staff take back their own tap for two minutes, and nothing else', async () => {
  const server = await start()
  const { api, parts, lock, family, advance } = server
  const { api: door } = await hire(server, 'Dora', 'door')
  const tap = (by, { id }) => by.post(`${lock}/check-ins`, { passId: id })
  const undo = async ({ id, pass }) =>
    (await door.call('POST', `/v1/passes/${pass.id}/undo-own`, { verdictId: id })).status
  const [own, stale] = [await tap(door, family[0]), await tap(door, family[1])]
  const [others, scanned] = [
    await tap(api, family[2]),
    await door.post(`${lock}/scans`, { code: family[3].code }),
  ]
  expect([await undo(own), await undo(others), await undo(scanned)]).toEqual([200, 403, 403])
  advance(OWN_UNDO_MS + 1)
  expect([await undo(own), await undo(stale)]).toEqual([200, 403])
  const logged = parts.store.get(
    "SELECT details ->> 'scannedBy' AS by FROM verdicts WHERE id = ?",
    scanned.id,
  )
  expect(JSON.parse(logged.by)).toEqual({ kind: 'staff', name: 'Dora' })
})

test('an event’s first party shows at once', async () => {
  const { event } = await startKiosk()
  const { code } = await event.issue()
  expect(await event.scan(code)).not.toHaveProperty('party')
  const [, second] = [await event.issue({ order: 'A-1' }), await event.issue({ order: 'A-1' })]
  expect((await event.scan(second.code)).party.size).toBe(2)
})
