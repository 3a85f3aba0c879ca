import { expect, onTestFinished, test } from 'vitest'
import { HOUR, MINUTE } from '../../../shared/base/clock.ts'
import { readHost } from '../../../shared/hosts/hosts.ts'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { startSmtp } from '../../support/smtp.ts'
import { hire, pair } from '../access/people.ts'

const HOST = 'grace@office.test'
const visitor = (host = HOST) => ({ name: 'Ada King', fields: { Visiting: host } })
const nameField = ({ api, event }) => api.put(`/v1/events/${event.id}/hosts`, { field: 'Visiting' })
const stateAt = async ({ api }, { eventId, id }) => (await api.get(`/v1/events/${eventId}/hosts/${id}`)).state
const jobs = ({ parts }) => parts.store.all("SELECT * FROM outbox WHERE kind = 'host-mail'")

async function giveMail(...kiosks) {
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  for (const { api } of kiosks) await api.put('/v1/mail', smtp.settings)
  return smtp
}

async function office() {
  const kiosk = await startKiosk()
  await nameField(kiosk)
  return { ...kiosk, smtp: await giveMail(kiosk) }
}

test.each([
  ['Grace Hopper', { name: 'Grace Hopper' }],
  [`"Hopper, Grace" <${HOST}>`, { name: 'Hopper, Grace', address: HOST }],
  [`mailto:${HOST}; alan@office.test`, { name: '', address: HOST }],
  ['Grace @ reception', { name: 'Grace @ reception' }],
])('%s is read as a host', (text, host) => expect(readHost(text)).toEqual(host))

test('a host is mailed once, at the first real arrival', async () => {
  const kiosk = await office()
  const { event, smtp } = kiosk
  const pass = await event.issue(visitor())
  await event.scan(pass.code, { look: true })
  await event.scan((await event.issue()).code)
  expect(await stateAt(kiosk, pass)).toBe('expected')

  await event.scan(pass.code)
  await eventually(() => stateAt(kiosk, pass)).toBe('mailed')
  await event.scan(pass.code, { direction: 'out' })
  await kiosk.api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id, override: 'Back again' })
  expect(jobs(kiosk)).toHaveLength(1)
  expect(smtp.mails).toMatchObject([{ recipients: [HOST], subject: 'Ada King has arrived' }])
  expect(smtp.mails[0].text).toMatch(/arrived at \d+:\d\d.*\nWinter Ball/)
})

test('mail waits for the internet, but not when it is late, undone or erased', async () => {
  const kiosk = await office()
  const { api, event, smtp } = kiosk
  const arrive = async (host) => {
    const pass = await event.issue(visitor(host))
    return { ...pass, verdict: await event.scan(pass.code) }
  }
  smtp.refuse.connect = 421
  const late = await arrive('late@office.test')
  await eventually(() => jobs(kiosk)[0].attempts).toBe(1)
  kiosk.advance(50 * MINUTE)
  const [timely, undone, erased] = [await arrive(), await arrive('a@b.test'), await arrive('c@d.test')]
  await api.post(`/v1/passes/${undone.id}/undo`, { verdictId: undone.verdict.id })
  await api.delete(`/v1/passes/${erased.id}/personal-data`)
  expect(await stateAt(kiosk, timely)).toBe('mailing')
  const desk = (await hire(kiosk, 'Dana', 'desk')).api

  kiosk.advance(HOUR + 11 * MINUTE)
  smtp.refuse.connect = undefined
  await eventually(() => jobs(kiosk).filter(({ state }) => state === 'waiting')).toEqual([])
  expect(smtp.mails.map(({ recipients }) => recipients)).toEqual([[HOST]])
  const states = [late, timely, undone, erased].map((pass) => stateAt({ api: desk }, pass))
  expect(await Promise.all(states)).toEqual(['missed', 'mailed', 'expected', undefined])
})

test('the desk learns that a mail cannot go', async () => {
  const kiosk = await office()
  kiosk.smtp.refuse[HOST] = 550
  const [refused, unsent] = [await kiosk.event.issue(visitor()), await kiosk.event.issue(visitor())]
  await kiosk.event.scan(refused.code)
  await eventually(() => stateAt(kiosk, refused)).toBe('refused')
  await kiosk.api.delete('/v1/mail')
  await kiosk.event.scan(unsent.code)
  expect(await stateAt(kiosk, unsent)).toBe('no_mail_server')
})

test('a host is told once, whichever computer admits the guest or has a mail server', async () => {
  const [a, b, c] = await startVenue(3)
  await nameField(a)
  const smtp = await giveMail(a, b)
  const [phone, colleague] = [await pair(b, 'Grace Hopper', 'door'), await pair(b, 'Alan', 'door')]
  const [mailed, shown] = [await a.door.issue(visitor()), await a.door.issue(visitor('hopper, grace'))]
  await settled(a, b, c)
  await c.door.scan(mailed.code)
  const { id } = await c.door.scan(shown.code)
  await settled(a, b, c)

  expect((await phone.get('/v1/host-notices')).items).toMatchObject([{ id, guest: 'Ada King' }])
  expect((await colleague.get('/v1/host-notices')).items).toEqual([])
  expect((await colleague.call('POST', `/v1/host-notices/${id}/seen`, {})).status).toBe(404)
  expect(await stateAt(c, shown)).toBe('showing')
  await phone.post(`/v1/host-notices/${id}/seen`)
  expect((await phone.get('/v1/host-notices')).items).toEqual([])
  await eventually(() => stateAt(c, shown)).toBe('seen')

  for (const kiosk of [a, b, c]) kiosk.advance(5000)
  await eventually(() => stateAt(c, mailed)).toBe('mailed')
  await eventually(() => [a, b].flatMap(jobs).filter(({ state }) => state === 'waiting')).toEqual([])
  expect(smtp.mails).toHaveLength(1)
})

test('an import brings hosts, and a copy of the event keeps their field', async () => {
  const kiosk = await office()
  const { api, event, smtp } = kiosk
  const list = `Name,Email,Barcode,Visiting\nAda King,ada@guest.test,TICKET-0001,Grace Hopper <${HOST}>\n`
  await api.post(`/v1/events/${event.id}/imports`, Buffer.from(list))
  await event.scan('TICKET-0001')
  await eventually(() => smtp.mails).toMatchObject([{ recipients: [HOST] }])

  const copy = await api.post(`/v1/events/${event.id}/copies`, { startsAt: '2099-03-05T19:00' })
  expect((await api.get(`/v1/events/${copy.id}/hosts`)).field).toBe('Visiting')
})
