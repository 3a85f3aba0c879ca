import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'

test('a long log is sent in slices, whole and in order', async () => {
  const { event, parts } = await startKiosk()
  expect(await event.verdicts(1000)).toEqual([])
  const ids = []
  for (let count = 0; count < 625; count++) {
    const look = count % 5 === 0
    const { id } = await parts.doorkeeper.scan('main', event.lockId, {
      code: 'unknown',
      direction: 'in',
      look,
    })
    if (!look) ids.unshift(id)
  }
  for (const limit of [251, 500, 100_000])
    expect((await event.verdicts(limit)).map(({ id }) => id)).toEqual(ids.slice(0, limit))
})
