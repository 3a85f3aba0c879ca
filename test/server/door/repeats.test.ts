import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'

/** A door whose clock stands still, so that a slow machine cannot stretch the moments. */
async function door() {
  let now = Date.now()
  const { event } = await startKiosk({ clock: () => now })
  const { code } = await event.issue()
  const read = (afterMs, { text = code, name = 'hid', tookMs = 0 } = {}) => {
    now += afterMs
    return event.scan(text, { reader: { name, tookMs } })
  }
  return { event, code, read }
}

test('a code read twice within moments is one scan, and a later one is answered', async () => {
  const { event, read } = await door()
  const first = await read(0)
  expect(await read(2400)).toEqual(first)
  expect(await event.verdicts()).toEqual([first])
  expect((await read(2600)).reason).toBe('already_used')
})

test("a slow keyboard's mangled copy of a fast interface's read is the same scan", async () => {
  const { code, read } = await door()
  const first = await read(0)
  expect(await read(15_500, { text: code.toLowerCase(), name: 'keyboard', tookMs: 15_400 })).toEqual(first)
})

test('a code held under the scanner stays one scan, but not for ever', async () => {
  const { read } = await door()
  const reasons = []
  for (let second = 0; second <= 12; second += 2) reasons.push((await read(second && 2000)).reason)
  expect(reasons).toEqual([...Array(6).fill('ok'), 'already_used'])
})

test("neither another code nor a script's call is taken for a repeat", async () => {
  const { event, code, read } = await door()
  await read(0, { text: 'junk' })
  const first = await read(0)
  expect((await read(0, { text: (await event.issue()).code })).id).not.toBe(first.id)
  expect((await event.scan(code)).reason).toBe('already_used')
  expect(await event.verdicts()).toHaveLength(4)
})
