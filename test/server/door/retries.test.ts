import { expect, test } from 'vitest'
import { MAX_UNSEEN_AGE } from '../../../shared/door/unseen.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { receive, rotatingCode } from '../../support/plain-wallet.ts'

/** A guest who has been admitted by the scan `lost`, whose verdict they never saw. */
async function afterLostAnswer(rules = {}) {
  const kiosk = await startKiosk()
  const { event, api } = kiosk
  await api.patch(`/v1/locks/${event.lockId}`, { rules })
  const pass = await event.issue()
  const lost = await event.scan(pass.code, { scanId: 'lost' })
  const rescan = (code = pass.code, more = {}) => event.scan(code, { unseen: ['other', 'lost'], ...more })
  return { ...kiosk, pass, lost, rescan }
}

test.each([{}, { entries: 3 }, { entries: null, waitMinutes: 5 }, { capacity: 1 }])(
  'a rescan in any form gets the unseen verdict and uses no entry, under the rules %o',
  async (rules) => {
    const { api, event, pass, lost, rescan } = await afterLostAnswer(rules)
    const rotating = await rotatingCode(await receive(pass.offerUri))
    const byName = api.post(`/v1/locks/${event.lockId}/check-ins`, { passId: pass.id, unseen: ['lost'] })
    for (const answer of [await byName, await rescan(), await rescan(rotating)])
      expect(answer).toMatchObject({ id: lost.id, decision: 'admit', repeatOf: 'lost' })
    expect(await event.verdicts()).toHaveLength(1)
    const { verdicts } = await api.get(`/v1/passes/${pass.id}/history`)
    expect(verdicts.filter(({ look }) => look)).toHaveLength(3)
  },
)

test.each([
  ['revoked', ({ setStatus, pass }) => setStatus(pass, 'revoked')],
  ['replaced', ({ api, pass }) => api.post(`/v1/passes/${pass.id}/reissue`)],
  ['already_used', ({ advance }) => advance(MAX_UNSEEN_AGE + 1)],
  ['already_used', ({ event, pass }) => event.scan(pass.code, { direction: 'out' })],
  ['ok', ({ api, pass, lost }) => api.post(`/v1/passes/${pass.id}/undo`, { verdictId: lost.id })],
])('after a change, a rescan is decided anew and logged: %s', async (reason, change) => {
  const door = await afterLostAnswer()
  await change(door)
  const answer = await door.rescan()
  expect(answer.reason).toBe(reason)
  expect((await door.event.verdicts())[0].id).toBe(answer.id)
  expect(answer.id).not.toBe(door.lost.id)
})

test('an unseen verdict is no other guest’s, and only a call that names it gets it', async () => {
  const { event, pass, rescan } = await afterLostAnswer()
  const { code } = await event.issue()
  await event.scan(code)
  expect([(await rescan(code)).reason, (await event.scan(pass.code)).reason]).toEqual(
    Array(2).fill('already_used'),
  )
})

test('a request that arrives after the guest’s next try, or with it, makes no second entry', async () => {
  const { event } = await afterLostAnswer({ entries: 2 })
  const [ada, ben] = [await event.issue(), await event.issue()]
  const second = await event.scan(ada.code, { scanId: 'a2', unseen: ['a1'] })
  expect(await event.scan(ada.code, { scanId: 'a1' })).toEqual(second)
  const both = await Promise.all([
    event.scan(ben.code, { scanId: 'b1' }),
    event.scan(ben.code, { scanId: 'b2', unseen: ['b1'] }),
  ])
  expect(both[0].id).toBe(both[1].id)
  expect(await event.verdicts()).toHaveLength(3)
})

test('an unseen exit is shown again too, and a restart forgets nothing', async () => {
  const { event, pass, data, stop } = await afterLostAnswer()
  const exit = await event.scan(pass.code, { direction: 'out', scanId: 'exit' })
  await stop()
  const { api } = await startKiosk({ data })
  const scan = { code: pass.code, direction: 'out', unseen: ['exit'] }
  expect((await api.post(`/v1/locks/${event.lockId}/scans`, scan)).id).toBe(exit.id)
})
