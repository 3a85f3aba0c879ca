import { expect, test } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { heal, partition, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { hire } from '../access/people.ts'

// All people and codes here are made up.
const LIST = `Name,No,Ref,Key
Ada King,901,R1,k7Qm2xV9pL4w
Bo Berg,902,R1,Zt5nB8cY3hJ6
Cy Dorn,903,R2,f2Gs9Wd4Ke7u`
const link = (number, key) => `https://shop.example/in?no=${number}&k=${key}`
const [ADA, BO] = [link(901, 'k7Qm2xV9pL4w'), link(902, 'Zt5nB8cY3hJ6')]

const path = ({ id }, rest) => `/v1/events/${id}/${rest}`
const send = (api, event, route, list, query = {}) =>
  api.post(path(event, `${route}?${new URLSearchParams(query)}`), Buffer.from(list))
const outcome = ({ reason, pass }) => [reason, pass?.name].filter(Boolean).join(' ')

async function teach(api, event, list, code) {
  const lesson = await send(api, event, 'lessons', list, { code })
  if (lesson.wrapping) await api.post(path(event, 'wrappings'), lesson.wrapping)
  const barcode = lesson.columns.map((column) => column + 1).join()
  await send(api, event, 'imports', list, {
    barcode,
    ...(lesson.columns.length > 1 && { joinBarcode: true }),
  })
  return lesson
}

test('one ticket teaches the doors of its event, until the rule is removed', async () => {
  const { api, event } = await startKiosk()
  const lesson = await teach(api, event, LIST, `]Q1${ADA}\r`)
  expect(lesson).toMatchObject({ outcome: 'found', row: 2, name: 'Ada King', columns: [3] })
  expect(outcome(await event.scan(BO))).toBe('ok Bo Berg')
  expect(outcome(await event.scan('Zt5nB8cY3hJ6'))).toBe('already_used Bo Berg')
  for (const code of ['903', link(903, ''), link(903, 'f2Gs9Wd4Ke7x'), `${ADA}&k=f2Gs9Wd4Ke7u`])
    expect(outcome(await event.scan(code))).toBe('unknown_code')

  const other = await newEvent(api)
  await send(api, other, 'imports', LIST, { barcode: 'Key' })
  expect(outcome(await other.scan(ADA))).toBe('unknown_code')

  const again = await api.post(path(event, 'wrappings'), lesson.wrapping)
  expect((await api.get(path(event, 'wrappings'))).items).toEqual([again])
  await api.delete(path(event, `wrappings/${again.id}`))
  expect(outcome(await event.scan(ADA))).toBe('unknown_code')
})

test('a ticket that proves nothing teaches nothing', async () => {
  const { api, event } = await startKiosk()
  const lessonOf = (code) => send(api, event, 'lessons', LIST, { code })
  expect(await lessonOf('T-902')).toEqual({ outcome: 'guessable', columns: [1], secret: 3 })
  expect(await lessonOf('k7Qm2xV9pL4w Zt5nB8cY3hJ6')).toEqual({ outcome: 'ambiguous' })
  expect(await lessonOf(link(77, 'u8Hn3Rr5Tq1z'))).toEqual({ outcome: 'not_found' })
})

test('a code may be two columns, or the inside of a cell', async () => {
  const { api, event } = await startKiosk()
  await teach(api, event, 'Name,Booking,Pos\nAda King,QX7K,1\nBo Berg,QX7K,2\nCy Dorn,MM2P,1', 'QX7K/2')
  expect(outcome(await event.scan('MM2P/1'))).toBe('ok Cy Dorn')
  for (const code of ['MM2P/2', 'QX7K', '1']) expect(outcome(await event.scan(code))).toBe('unknown_code')

  const other = await newEvent(api)
  const links =
    'Name,Page\nDi Eck,https://shop.example/t/k7Qm2xV9pL4w/pdf\nEd Fox,https://shop.example/t/Zt5nB8cY3hJ6/pdf'
  await teach(api, other, links, '{"t":"k7Qm2xV9pL4w"}')
  expect(outcome(await other.scan('{"t":"Zt5nB8cY3hJ6"}'))).toBe('ok Ed Fox')
})

test('copies share the rule, whenever they were made, and it outlasts the original', async () => {
  const { api, event } = await startKiosk()
  const copy = (day) => api.post(path(event, 'copies'), { startsAt: `2099-01-0${day}T20:00` })
  const earlier = await copy(1)
  await teach(api, event, LIST, ADA)
  const later = await copy(2)
  await api.delete(`/v1/events/${event.id}`)
  for (const night of [earlier, later]) {
    await send(api, night, 'imports', LIST, { barcode: 'Key' })
    expect((await api.post(`/v1/locks/${night.lockId}/scans`, { code: BO })).pass.name).toBe('Bo Berg')
  }
})

test('the desk is offered the rule for a code that another computer did not know', async () => {
  const kiosks = await startVenue(3)
  const [host, gate, desk] = kiosks
  const { event } = host
  await send(host.api, event, 'imports', LIST, { barcode: 'Key' })
  const [clerk, steward] = [await hire(desk, 'dana', 'desk'), await hire(desk, 'dirk', 'door')]
  await settled(...kiosks)
  const [denial, stranger] = [await gate.door.scan(ADA), await gate.door.scan(link(901, 'u8Hn3Rr5Tq1z'))]
  const offer = path(event, `suggestions/${denial.id}`)
  expect((await steward.api.call('GET', offer)).status).toBe(403)
  expect(await clerk.api.get(path(event, `suggestions/${stranger.id}`))).toEqual({})
  const { suggestion } = await clerk.api.get(offer)
  expect(suggestion).toMatchObject({ name: 'Ada King', isKnown: false })

  await partition(kiosks)
  for (const { api } of [clerk, host]) await api.post(path(event, 'wrappings'), suggestion.wrapping)
  await heal(kiosks)
  expect(outcome(await gate.door.scan(BO))).toBe('ok Bo Berg')
  expect((await clerk.api.get(offer)).suggestion.isKnown).toBe(true)
  const { items } = await gate.api.get(path(event, 'wrappings'))
  expect(items).toHaveLength(1)
  await gate.api.delete(path(event, `wrappings/${items[0].id}`))
  expect(outcome(await gate.door.scan(ADA))).toBe('unknown_code')
})

test('a wrapped code ends with its barcode', async () => {
  const { api, event } = await startKiosk()
  await teach(api, event, LIST, ADA)
  const [ada, bo] = [await event.scan(ADA, { look: true }), await event.scan(BO, { look: true })]
  await api.post(`/v1/passes/${ada.pass.id}/reissue`)
  await api.delete(`/v1/passes/${bo.pass.id}/personal-data`)
  expect([(await event.scan(ADA)).reason, (await event.scan(BO)).reason]).toEqual([
    'replaced',
    'unknown_code',
  ])
})

const [UUID, OTHER_UUID] = ['7c1f0a94-52be-4d07-8a31-6e90b4d2c715', 'e83b6d20-19fa-4b6c-b7d4-02c5a7f1938e']
const wordPress = (id, key) =>
  `https://venue.example/?event_qr_code=1&ticket_id=${id}&event_id=9&security_code=${key}&path=wp-json%2Ftribe`

test.each([
  {
    shop: 'alf.io',
    list: `ID,Category,Status,ReservationID,Full Name,E-Mail\n${UUID},Standard,ACQUIRED,${OTHER_UUID},Ada King,ada@example.org`,
    admits: `${UUID}/q3/Zr+0Vb1mXk9/TtYw5Hs2LcE8uJdPa7NfGi4oRx6A=`,
    refuses: [`${OTHER_UUID}/q3Zr`, `x${UUID}/q3Zr`],
  },
  {
    shop: 'Event Tickets',
    list: 'Ticket,Security Code,Order ID,Order Status,Ticket ID,Ticket Holder Name\nGeneral,9d41c07be2,500,Completed,501,Ada King\nGeneral,3fa8e615c0,500,Completed,502,Bo Berg',
    admits: wordPress(501, '9d41c07be2'),
    refuses: ['502', wordPress(502, '0000000000'), wordPress(502, '')],
  },
  {
    shop: 'Humanitix',
    list: 'First name,Last name,Order id,Ticket no.,QR code data\nAda,King,HX9,1,"{""_id"":""66b1c4"",""eventId"":""66e0aa""}"\nBo,Berg,HX9,2,"{""_id"":""66b1d7"",""eventId"":""66e0aa""}"',
    admits: '{"_id":"66b1c4","eventId":"66e0aa"}',
    refuses: ['2', '{"_id":"66b1ff","eventId":"66e0aa"}'],
  },
  {
    shop: 'Tito',
    list: 'Number,Ticket,Ticket Full Name,Void Status,Ticket Reference,Unique Ticket URL\n1,Early,Ada King,,AB1C-1,https://ti.to/tickets/ti_p4Xw8Rn2Lq6T',
    admits: 'ti_p4Xw8Rn2Lq6T',
    refuses: ['1', 'AB1C-1'],
  },
])('$shop needs no teaching', async ({ list, admits, refuses }) => {
  const { api, event } = await startKiosk()
  await send(api, event, 'imports', list)
  for (const code of refuses) expect(outcome(await event.scan(code))).toBe('unknown_code')
  expect(outcome(await event.scan(admits))).toBe('ok Ada King')
})
