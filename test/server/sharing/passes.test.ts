import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { configure, offerOf, publishedStatus } from '../../support/configured.ts'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { present, readOffer, receive } from '../../support/plain-wallet.ts'
import { serviceAt } from '../../support/presentations.ts'
import { startSmtp } from '../../support/smtp.ts'
import { importList, kiosksApart, meet } from './apart.ts'

const tokenStatus = async ({ offerUri }) => (await readOffer(offerUri).token()).status

test('an offer dies with a reissue, a wallet or an erasure at another kiosk', async () => {
  const [a, b] = await kiosksApart()
  const [kept, reissued, bound] = [await a.door.issue(), await a.door.issue(), await a.door.issue()]
  const erased = await a.door.issue({ name: 'Wilhelmina Forgotten' })
  meet([a, b])
  const onDisk = ({ data }) =>
    readdirSync(data)
      .filter((name) => name.startsWith('gatehouse.db'))
      .some((name) => readFileSync(join(data, name)).includes('Wilhelmina'))
  expect(onDisk(a)).toBe(true)
  const fresh = await b.api.post(`/v1/passes/${reissued.id}/reissue`)
  await receive((await b.api.post(`/v1/passes/${bound.id}/offers`)).offerUri)
  await b.api.post(`/v1/passes/${kept.id}/offers`)
  await b.api.delete(`/v1/passes/${erased.id}/personal-data`)
  meet([a, b])

  expect(await Promise.all([kept, fresh, reissued, bound, erased].map(tokenStatus))).toEqual([
    200, 200, 400, 400, 400,
  ])
  const again = await a.api.post(`/v1/passes/${reissued.id}/offers`)
  expect((await receive(again.offerUri)).claims.generation).toBe(1)
  await eventually(() => onDisk(a) || onDisk(b)).toBe(false)
})

test('what one kiosk signed counts at the other, until either revokes it', async () => {
  const [a, b] = await kiosksApart()
  const pass = await a.door.issue()
  const held = await receive(pass.offerUri)
  await configure(a)
  const offer = await offerOf(a)
  const card = await receive(offer.uri)
  const service = serviceAt(b)
  await service.configure({
    dcql_query: {
      credentials: [{ id: 'card', format: 'dc+sd-jwt', meta: { vct_values: ['urn:example:member'] } }],
    },
  })
  meet([a, b])
  expect((await present(held, await b.api.post(`/v1/locks/${a.event.lockId}/challenges`))).status).toBe(200)
  expect(await service.reasonFor(card)).toBe('ok')
  expect(await publishedStatus(held.claims)).toBe(0)

  await b.setStatus(pass, 'revoked')
  await a.api.post('/session/revoke', { sessionId: offer.session, status: 1 })
  meet([a, b])
  expect(await publishedStatus(held.claims)).toBe(1)
  expect(await service.reasonFor(card)).toBe('revoked')
})

test('a list that two kiosks import while apart makes one pass of each ticket', async () => {
  const [a, b] = await kiosksApart()
  for (const kiosk of [a, b])
    await importList(kiosk, a.event, ['Ada Lovelace,TICKET-1', 'Alan Turing,TICKET-2'])
  await b.door.scan('TICKET-1')
  meet([a, b])
  expect((await a.api.get(`/v1/events/${a.event.id}/passes`)).items).toHaveLength(2)
  expect((await a.door.scan('TICKET-1')).reason).toBe('already_used')
  expect((await a.door.scan('TICKET-2')).decision).toBe('admit')
})

test("a first import at a kiosk that is apart does not undo the desk's corrections", async () => {
  const [a, b] = await kiosksApart()
  const importAt = ({ api }, email) =>
    api.post(
      `/v1/events/${a.event.id}/imports`,
      Buffer.from(`Name,Email,Barcode,Diet,Table\nAda Kign,${email},TICKET-1,Fish,4`),
    )
  await importAt(a, 'old@guest.test')
  const [{ id }] = (await a.api.get(`/v1/events/${a.event.id}/passes`)).items
  await a.api.patch(`/v1/passes/${id}`, { name: 'Ada King', fields: { Diet: 'Vegan', Table: '4' } })
  b.advance(60_000)
  await importAt(b, 'new@guest.test')
  meet([a, b])

  for (const { api } of [a, b])
    expect(await api.get(`/v1/passes/${id}`)).toMatchObject({
      name: 'Ada King',
      email: 'new@guest.test',
      fields: { Diet: 'Vegan', Table: '4' },
    })
})

test('a barcode that two desks gave out opens once, and each guest keeps their own code', async () => {
  const kiosks = await kiosksApart()
  const twins = async (barcode) =>
    (await Promise.all(kiosks.map(async (at) => ({ ...(await at.door.issue({ barcode })), at })))).sort(
      (x, y) => (x.id < y.id ? -1 : 1),
    )
  const [[waiting, entered], [revoked, valid]] = [await twins('BAND-1'), await twins('BAND-2')]
  await entered.at.door.scan('BAND-1')
  await revoked.at.setStatus(revoked, 'revoked')
  meet(kiosks)

  for (const { door } of kiosks) expect((await door.scan('BAND-1')).reason).toBe('already_used')
  const [{ door, api }] = kiosks
  expect((await door.scan(waiting.code)).decision).toBe('admit')
  expect(await door.scan('BAND-2')).toMatchObject({ decision: 'admit', pass: { id: valid.id } })
  expect(await api.put(`/v1/passes/${waiting.id}`, { name: 'Grace', barcode: 'BAND-1' })).toMatchObject({
    name: 'Grace',
  })
})

test('a pass is mailed by one kiosk, and its badge is printed where the guest came in', async () => {
  const [a, b] = await startVenue()
  const smtp = await startSmtp()
  onTestFinished(smtp.stop)
  for (const { api } of [a, b]) await api.put('/v1/mail', { ...smtp.settings, sendOnIssue: true })
  const pass = await a.door.issue({ email: 'ada@guest.test' })
  await settled(a, b)
  expect((await b.api.post(`/v1/passes/${pass.id}/mail/on-issue`)).state).toBe('unsent')

  smtp.refuse.connect = 421
  const mailAll = async ({ api }) => (await api.post(`/v1/events/${a.event.id}/mail`)).queued
  expect([await mailAll(a), await mailAll(b)]).toEqual([1, 0])
  await eventually(async () => (await a.api.get('/v1/mail/outbox')).hold).toBeDefined()
  delete smtp.refuse.connect
  await b.api.post(`/v1/passes/${pass.id}/mail`)
  await eventually(async () => (await a.api.get(`/v1/passes/${pass.id}/mail`)).state).toBe('sent')
  expect(await mailAll(a)).toBe(0)
  expect(smtp.mails).toHaveLength(1)

  await b.api.patch('/v1/printing', { onAdmission: 'always' })
  const verdict = await a.door.scan(pass.code)
  await settled(a, b)
  const badge = await b.api.call('POST', `/v1/locks/${a.event.lockId}/badges`, {
    passId: pass.id,
    verdictId: verdict.id,
  })
  expect(badge.status).toBe(204)
})
