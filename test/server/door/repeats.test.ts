import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { receive, rotatingCode } from '../../support/plain-wallet.ts'

/** A door whose clock stands still, so that a slow machine cannot stretch the moments. */
async function door() {
  let now = Date.now()
  const { event, setStatus } = await startKiosk({ clock: () => now })
  const pass = await event.issue({ barcode: '4006381333931' })
  const { code } = pass
  const read = (afterMs, { text = code, name = 'hid', tookMs = 0, ...more } = {}) => {
    now += afterMs
    return event.scan(text, { reader: { name, tookMs }, ...more })
  }
  return { event, pass, code, read, setStatus }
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

test('a cut-off second read is the same scan, and the next guest’s is not', async () => {
  const { event, code, read } = await door()
  const first = await read(0)
  for (const text of [code.slice(0, 60), code.slice(90).toLowerCase()])
    expect(await read(2000, { text, screen: 'a' })).toMatchObject({ id: first.id, cutOff: true })
  expect((await read(0, { text: (await event.issue()).code.slice(0, 60) })).reason).toBe('unknown_code')
  expect((await read(7000, { text: code.slice(0, 60) })).reason).toBe('unknown_code')
})

test('so is a cut-off barcode, and a rotating code that changed before it was cut off', async () => {
  const { event, pass, read } = await door()
  const first = await read(0, { text: pass.barcode })
  expect(await read(500, { text: pass.barcode.slice(0, 7) })).toEqual(first)
  const held = await receive((await event.issue()).offerUri)
  const second = await read(0, { text: await rotatingCode(held) })
  expect(await read(500, { text: (await rotatingCode(held, Date.now() + 5000)).slice(0, 300) })).toEqual(
    second,
  )
})

test('a ticket that is handed to the next screen is no repeat, and nor is one that was revoked', async () => {
  const { pass, read, setStatus } = await door()
  const first = await read(0)
  expect((await read(100, { screen: 'a' })).id).toBe(first.id)
  expect((await read(100, { screen: 'b' })).reason).toBe('already_used')
  expect((await read(100, { screen: 'a' })).id).toBe(first.id)
  await setStatus(pass, 'revoked')
  expect((await read(100, { screen: 'a' })).reason).toBe('revoked')
})

test('a repeat whose request is sent again later keeps its verdict', async () => {
  const { read } = await door()
  const first = await read(0)
  await read(100, { scanId: 'copy' })
  expect((await read(9000, { scanId: 'copy' })).id).toBe(first.id)
})

test('reads that ran together are one code, unless the whole is a barcode too', async () => {
  const { event, pass, code } = await door()
  const { barcode } = pass
  const nameOf = async (text) => (await event.scan(text, { look: true })).pass?.name
  const runs = [
    barcode.repeat(2),
    barcode.repeat(3),
    `]E0${barcode}\r\n`.repeat(2),
    `]E0${barcode}${barcode}`,
    code + code,
  ]
  for (const text of runs) expect(await nameOf(text), text).toBe(pass.name)
  expect(await nameOf(`${barcode}4006381333932`)).toBeUndefined()
  await event.issue({ name: 'Twice', barcode: barcode.repeat(2) })
  expect(await nameOf(barcode.repeat(2))).toBe('Twice')
})
