import { expect, test } from 'vitest'
import { listenTo, startKiosk } from '../../support/kiosk.ts'
import { keeperOf } from './copy/keeper.ts'
import { enrolledPhone } from './enrolled-phone.ts'

test('other phones get a pass again when a refusal that names none replaces its admit', async () => {
  const kiosk = await startKiosk()
  const [pass, phone] = [await kiosk.event.issue(), await enrolledPhone(kiosk)]
  const other = keeperOf((await enrolledPhone(kiosk)).api, kiosk.event.lockId)
  const refusal = phone.deny('unknown_code')
  await phone.api.post(`/v1/locks/${kiosk.event.lockId}/scans`, { code: pass.code, scanId: refusal.id })
  expect((await other.sync()).pass(pass).visits).toHaveLength(1)
  await phone.handIn([refusal])
  expect([(await other.sync()).pass(pass).visits, other.pulse.inside, other.starts]).toEqual([[], 0, 1])
})

test('an open desk is told to read again when an entry or its undoing is handed in', async () => {
  const kiosk = await startKiosk()
  const pass = await kiosk.event.issue()
  const phone = await enrolledPhone(kiosk, kiosk.event, { role: 'desk' })
  const { messages } = await listenTo(kiosk, `/v1/events/${kiosk.event.id}/live`)
  const entry = phone.admit(pass)
  const deeds = [entry, phone.deed('undo', { passId: pass.id, verdictId: entry.id })]
  for (const [index, deed] of deeds.entries()) {
    await phone.handIn([deed])
    await expect
      .poll(() => messages.filter(({ type }) => type === 'merged'), { timeout: 10_000 })
      .toHaveLength(index + 1)
  }
})
