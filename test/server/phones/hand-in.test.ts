import { expect, test } from 'vitest'
import { HOUR, MINUTE, toIso } from '../../../shared/base/clock.ts'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { webhookReceiver } from '../../support/webhook-receiver.ts'
import { enrolledPhone } from './enrolled-phone.ts'

async function atTheDoor(options?) {
  const kiosk = await startKiosk()
  const { api, event } = kiosk
  return {
    kiosk,
    api,
    event,
    phone: await enrolledPhone(kiosk, event, options),
    pass: await event.issue(),
    inside: async () => (await api.get(`/v1/events/${event.id}/inside`)).count,
    disputed: async () => (await api.get('/v1/anomalies')).items,
  }
}

test('a verdict is logged once, with its own time, however wrong the phone’s clock is', async () => {
  const { kiosk, event, phone, pass } = await atTheDoor()
  const wrong = kiosk.clock() + 5 * HOUR
  const deed = phone.admit(pass, { at: wrong - 10 * MINUTE })
  const send = () => phone.handIn([deed], kiosk, { sentAt: wrong })
  for (const receipt of [...(await Promise.all([send(), send()])), await send()])
    expect(receipt).toMatchObject({ settled: [deed.id], wipe: false })

  const verdicts = await event.verdicts()
  expect(verdicts).toMatchObject([
    { decision: 'admit', alone: true, phone: 'Sam’s phone', pass: { id: pass.id } },
  ])
  expect((kiosk.clock() - Date.parse(verdicts[0].at)) / MINUTE).toBeCloseTo(10, 0)
  expect(await event.scan(pass.code)).toMatchObject({ reason: 'already_used' })
})

test('it reaches the webhook and the host, and neither a gate nor a screen', async () => {
  const { kiosk, api, event, phone } = await atTheDoor()
  const receiver = await webhookReceiver()
  await api.put('/v1/webhooks/private-hosts', { hosts: [new URL(receiver.url).host] })
  await api.put('/v1/webhooks/verdicts', { url: receiver.url })
  await api.put(`/v1/events/${event.id}/hosts`, { field: 'Host' })
  const visitor = await event.issue({ fields: { Host: 'Grace' } })
  const screen = await listenTo(kiosk, `/v1/locks/${event.lockId}/live`)
  const announced = []
  kiosk.parts.doorkeeper.announced.listen(({ reason }) => announced.push(reason))

  await phone.handIn([phone.admit(visitor)])
  expect((await receiver.call()).body.verdict).toMatchObject({
    phone: 'Sam’s phone',
    pass: { id: visitor.id },
  })
  expect(await api.get(`/v1/events/${event.id}/hosts/${visitor.id}`)).toMatchObject({ state: 'showing' })
  await event.scan('JUNK')
  await expect.poll(() => screen.verdicts().map(({ reason }) => reason)).toEqual(['unknown_code'])
  expect(announced).toEqual(['unknown_code'])
})

test('answers and an override’s remark are kept, and go when the guest is erased', async () => {
  const { kiosk, api, phone, pass } = await atTheDoor({ role: 'desk' })
  const taken = [{ step: { id: 'diet', kind: 'question', text: 'Diet?' }, answer: 'Fruitarian' }]
  const more = { carrier: 'desk', overrode: 'wrong_tier', remark: 'Knows the band', taken }
  await phone.handIn([phone.admit(pass, more)])
  expect(await api.get(`/v1/passes/${pass.id}/history`)).toMatchObject({
    verdicts: [{ overrode: 'wrong_tier', remark: 'Knows the band', by: 'Sam’s phone' }],
    answers: [{ stepId: 'diet', value: 'Fruitarian', by: 'Sam’s phone' }],
  })

  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  await phone.handIn([phone.admit(pass, more)])
  const kept = ['journal', 'journal_personal', 'verdicts', 'step_answers', 'audit_log'].map((table) =>
    kiosk.parts.store.all(`SELECT * FROM ${table}`),
  )
  expect(kept[2]).toHaveLength(2)
  expect(JSON.stringify(kept)).not.toMatch(/Fruitarian|the band/)
})

test('a late entry overturns neither a later exit nor a check-out of everyone', async () => {
  const { kiosk, api, event, phone, pass, inside } = await atTheDoor()
  const [checkedOut, stays] = [await event.issue(), await event.issue()]
  const deeds = [phone.admit(checkedOut)]
  kiosk.advance(MINUTE)
  await api.post(`/v1/events/${event.id}/check-outs`)
  kiosk.advance(MINUTE)
  deeds.push(phone.admit(pass), phone.admit(stays))
  kiosk.advance(MINUTE)
  await event.scan(pass.code, { direction: 'out' })
  await phone.handIn(deeds)
  expect((await api.get(`/v1/events/${event.id}/inside`)).items).toMatchObject([{ id: stays.id }])
  expect(await inside()).toBe(1)
})

test('doubles and an entry on a revoked pass are disputed, and name the phone', async () => {
  const { kiosk, event, phone, pass, disputed } = await atTheDoor()
  const other = await enrolledPhone(kiosk, event, { name: 'Kim’s phone' })
  const [atComputer, revoked] = [await event.issue(), await event.issue()]
  const deeds = [phone.admit(pass), phone.admit(atComputer)]
  kiosk.advance(MINUTE)
  await event.scan(atComputer.code)
  await kiosk.setStatus(revoked, 'revoked')
  kiosk.advance(MINUTE)
  await other.handIn([other.admit(pass)])
  kiosk.advance(MINUTE)
  await phone.handIn([...deeds, phone.admit(revoked)])

  const sam = { kioskName: 'Sam’s phone', phone: true, alone: true }
  expect(await disputed()).toMatchObject([
    { kind: 'revoked_entry', pass: { id: revoked.id }, entries: [sam] },
    { kind: 'double_entry', pass: { id: pass.id }, entries: [sam, { kioskName: 'Kim’s phone' }] },
    { kind: 'double_entry', pass: { id: atComputer.id }, entries: [sam, { alone: false }] },
  ])
})

test('an honest re-entry is not disputed, nor an entry after a hold that the phone knew was lifted', async () => {
  const { kiosk, api, event, phone, pass, inside, disputed } = await atTheDoor()
  await api.patch(`/v1/locks/${event.lockId}`, { rules: { reentry: true } })
  await kiosk.setStatus(pass, 'suspended')
  await kiosk.setStatus(pass, 'valid')
  await event.scan(pass.code)
  const upTo = kiosk.parts.verdictLog.lastActs('main', pass.id)
  const back = { knew: { upTo }, allowance: { limit: 1, left: 1, reentry: true } }
  // Its clock says that all this came before the first entry.
  const at = kiosk.clock() - MINUTE
  await phone.handIn([phone.exit(pass, { knew: { upTo }, at }), phone.admit(pass, { ...back, at })])
  expect(await inside()).toBe(1)
  await event.scan(pass.code, { direction: 'out' })
  expect(await event.scan(pass.code)).toMatchObject({ decision: 'admit' })
  expect(await disputed()).toEqual([])
})

test('an entry that was taken back counts for nothing, also against a later one elsewhere', async () => {
  const { kiosk, event, phone, pass, inside, disputed } = await atTheDoor()
  const wrongName = phone.admit(pass, { carrier: 'desk' })
  const deeds = [wrongName, phone.deed('undo', { passId: pass.id, verdictId: wrongName.id })]
  kiosk.advance(HOUR)
  await event.scan(pass.code)
  await phone.handIn(deeds)
  expect(await disputed()).toEqual([])

  const later = phone.admit(await event.issue(), { carrier: 'desk' })
  await phone.handIn([later])
  await phone.api.post(`/v1/passes/${later.passId}/undo-own`, { verdictId: later.id })
  expect(await inside()).toBe(1)
})

test('clicks and a roll call count once, at their own times', async () => {
  const { kiosk, api, event, phone, pass, inside } = await atTheDoor()
  const wentBack = await event.issue()
  await event.scan(pass.code)
  kiosk.advance(MINUTE)
  const [click, start] = [phone.deed('click', { change: 3 }), phone.deed('roll-start')]
  const ticks = [pass, wentBack].map(({ id }) =>
    phone.deed('tick', { rollCallId: start.id, passId: id, safe: true }),
  )
  await phone.api.post(`/v1/locks/${event.lockId}/counts`, { id: click.id, change: 3 })
  kiosk.advance(MINUTE)
  await event.scan(wentBack.code)
  const running = await api.post(`/v1/events/${event.id}/roll-calls`)
  const deeds = [click, phone.deed('click', { change: 2 }), start, ...ticks]
  await phone.handIn(deeds)
  await phone.handIn(deeds)

  expect(await inside()).toBe(7)
  const roll = () => api.get(`/v1/events/${event.id}/roll-calls/${running.id}`)
  expect(await roll()).toMatchObject({ started: { at: toIso(start.at) }, safe: 1, missing: 1 })
  kiosk.advance(MINUTE)
  const end = phone.deed('roll-end', { rollCallId: start.id })
  kiosk.advance(MINUTE)
  await phone.handIn([end])
  expect(await roll()).toMatchObject({ ended: { at: toIso(end.at), by: 'Sam’s phone' } })
})

test('any origin may hand in, within the limits, and only with the secret', async () => {
  const { kiosk, api, event, phone, pass } = await atTheDoor()
  const origin = 'https://other-computer.test:4682'
  const send = (body) => kiosk.anonymous.call('POST', '/auth/hand-in', body, { origin })
  const answers = [
    await kiosk.anonymous.call('OPTIONS', '/auth/hand-in', undefined, { origin }),
    await send(phone.body([])),
    await send(phone.body([phone.admit(pass)], { secret: 'main.wrong' })),
    await send(phone.body(Array.from({ length: 101 }, () => phone.admit(pass)))),
    await send(phone.body([phone.admit(pass, { remark: 'x'.repeat(1_100_000) })])),
  ]
  expect(answers.map(({ status }) => status)).toEqual([204, 200, 401, 400, 413])
  for (const { headers } of answers) expect(headers.get('access-control-allow-origin')).toBe('*')
  expect(await event.verdicts()).toEqual([])

  const { phoneId, secret } = phone.body([])
  const asToken = await kiosk.anonymous.call('GET', '/v1/me', undefined, {
    authorization: `Bearer ${secret}`,
  })
  expect(asToken.status).toBe(401)
  expect(await phone.api.post(`/v1/locks/${event.lockId}/phones`)).toEqual({ phoneId, secret })
  expect((await api.call('POST', `/v1/locks/${event.lockId}/phones`, {})).status).toBe(400)
})

test('the list follows each contact, and the journal gets few of them', async () => {
  const { kiosk, api, phone } = await atTheDoor()
  const listed = async () => (await api.get('/v1/phones')).items
  const before = kiosk.parts.journal.ownSeq()
  for (let beat = 0; beat < 60; beat++) {
    kiosk.advance(10_000)
    await phone.handIn([])
  }
  expect(kiosk.parts.journal.ownSeq() - before).toBe(2)
  await phone.handIn([], kiosk, { holds: 4 })
  expect(await listed()).toMatchObject([{ name: 'Sam’s phone', signedIn: true, inContact: true, holds: 4 }])
  kiosk.advance(MINUTE)
  expect(await listed()).toMatchObject([{ inContact: false, holds: 4 }])
})
