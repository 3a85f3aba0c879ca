import { expect, test } from 'vitest'
import { newId } from '../../../server/base/random.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { kiosksApart, meet } from '../sharing/apart.ts'
import { rowsOf, SHARED_TABLES } from '../sharing/tables.ts'
import { enrolledPhone } from './enrolled-phone.ts'

/** What happens to one request, in order. Computer A is asked, and the deed is handed in at A or B. */
const ORDERS = ['ask a', 'a ask', 'ask b', 'b ask', 'b meet ask', 'ask meet b', 'a b', 'ask a b', 'b a ask']
const FEE = { id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 200 }

async function venue() {
  const kiosks = await kiosksApart()
  const [a, b] = kiosks
  const phone = await enrolledPhone(a)
  meet(kiosks)

  async function play(order, pass, deeds, request = {}) {
    meet(kiosks)
    const scan = { code: pass.code, scanId: deeds[0].id, ...request }
    const steps = {
      ask: () => phone.api.post(`/v1/locks/${a.event.lockId}/scans`, scan),
      a: () => phone.handIn(deeds, a),
      b: () => phone.handIn(deeds, b),
      meet: () => meet(kiosks),
    }
    for (const step of order.split(' ')) await steps[step]()
    meet(kiosks)
    for (const table of SHARED_TABLES)
      expect(rowsOf(b, table), `${order}: ${table}`).toEqual(rowsOf(a, table))
    return a.api.get(`/v1/passes/${pass.id}/history`)
  }
  const disputed = async (pass) => (await b.api.get(`/v1/anomalies?passId=${pass.id}`)).items
  return { kiosks, a, b, phone, play, disputed }
}

test('a request and the same verdict from the phone are one entry and one payment, in every order', async () => {
  const { a, phone, play, disputed } = await venue()
  await a.api.patch(`/v1/locks/${a.event.lockId}`, { steps: [FEE] })
  for (const order of ORDERS) {
    const pass = await a.door.issue()
    const deed = phone.admit(pass, { taken: [{ step: FEE, answer: 'cash' }] })
    const { verdicts } = await play(order, pass, [deed], { answers: { fee: 'cash' } })
    expect(verdicts, order).toMatchObject([{ decision: 'admit' }])
    expect(await disputed(pass), order).toEqual([])
  }
  expect(a.parts.answerLog.payments('main', a.event.id)).toHaveLength(ORDERS.length)
})

test('a guest whom the phone turned away has not used their entry, in every order', async () => {
  const { a, phone, play } = await venue()
  for (const order of ORDERS) {
    const pass = await a.door.issue()
    const { guest, verdicts } = await play(order, pass, [phone.deny('unknown_code')])
    expect([guest.inside, verdicts], order).toEqual([false, []])
    expect(await a.door.scan(pass.code), order).toMatchObject({ decision: 'admit' })
  }
})

test('a guest whom the phone let in against the computer’s word is in, and disputed, in every order', async () => {
  const { a, phone, play, disputed } = await venue()
  for (const order of ORDERS) {
    const pass = await a.door.issue()
    await a.door.scan(pass.code)
    const { verdicts } = await play(order, pass, [phone.admit(pass)])
    expect(
      verdicts.map(({ reason }) => reason),
      order,
    ).toEqual(['ok', 'ok'])
    expect(await disputed(pass), order).toMatchObject([{ kind: 'double_entry' }])
  }
})

test('taking the phone’s verdict back takes the request’s back too, in every order', async () => {
  const { a, b, kiosks, phone, play } = await venue()
  const desk = await enrolledPhone(a, a.event, { role: 'desk' })
  for (const order of ORDERS) {
    const pass = await a.door.issue()
    const entry = phone.admit(pass)
    await play(order, pass, [entry])
    await desk.handIn([desk.deed('undo', { passId: pass.id, verdictId: entry.id })], b)
    meet(kiosks)
    expect(await a.door.scan(pass.code), order).toMatchObject({ decision: 'admit' })
  }
  for (const order of ['ask b', 'b ask']) {
    const pass = await a.door.issue()
    const entry = phone.admit(pass, { carrier: 'desk' })
    const undo = phone.deed('undo', { passId: pass.id, verdictId: entry.id })
    expect((await play(order, pass, [entry, undo])).verdicts, order).toMatchObject([{ undone: {} }])
  }
})

test('leaving and coming back after an unanswered request is no double, in every order', async () => {
  const { a, phone, play, disputed } = await venue()
  await a.api.patch(`/v1/locks/${a.event.lockId}`, { rules: { reentry: true } })
  const allowance = { limit: 1, left: 1, reentry: true }
  for (const order of ['ask a', 'ask b', 'ask meet b', 'a ask']) {
    const pass = await a.door.issue()
    const first = phone.admit(pass, { allowance })
    const knew = { told: [first.id] }
    const isAskedFirst = order.startsWith('ask')
    if (isAskedFirst)
      await phone.api.post(`/v1/locks/${a.event.lockId}/scans`, { code: pass.code, scanId: first.id })
    const deeds = [first, phone.exit(pass, { knew }), phone.admit(pass, { knew, allowance })]
    const { guest, verdicts } = await play(order, pass, deeds)
    expect([guest.inside, verdicts.length, await disputed(pass)], order).toEqual([true, 3, []])
  }
})

test('a dispute goes when the request’s admit that caused it gives way', async () => {
  const { a, b, kiosks, phone, disputed } = await venue()
  const pass = await a.door.issue()
  meet(kiosks)
  const refusal = phone.deny('wrong_tier', { passId: pass.id })
  await phone.api.post(`/v1/locks/${a.event.lockId}/scans`, { code: pass.code, scanId: refusal.id })
  b.advance(MINUTE)
  await b.door.scan(pass.code)
  meet(kiosks)
  expect(await disputed(pass)).toHaveLength(1)
  await phone.handIn([refusal])
  meet(kiosks)
  expect(await disputed(pass)).toEqual([])
})

test('another caller’s scan of the same id is not the phone’s to replace', async () => {
  const { a, phone } = await venue()
  const [pass, scanId] = [await a.door.issue(), newId()]
  await a.door.scan(pass.code, { scanId })
  await phone.handIn([phone.deny('unknown_code', { id: scanId })])
  expect(await a.door.scan(pass.code)).toMatchObject({ reason: 'already_used' })
})
