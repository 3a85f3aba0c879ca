import { join } from 'node:path'
import { SILENCE_MS } from '../../renderer/ui/scanner/keystrokes.ts'
import { onFrenchHost } from '../support/us-keys.ts'
import { expect, test } from './fixtures.ts'
import { filmedCamera } from './support/camera.ts'
import {
  doorCode,
  expectAccessible,
  openDoor,
  openSignedIn,
  readQr,
  scan,
  signIn,
  verdict,
} from './support/screens.ts'

const issuer = (server, event) => (name) => server.api.post(`/v1/events/${event.id}/passes`, { name })
const verdictsAt = async (server, event) => (await server.api.get(`/v1/locks/${event.lockId}/verdicts`)).items

test('at the desk, a scan leaves the focused field as it was, and typing is no scan', async ({
  page,
  server,
}) => {
  const event = await openSignedIn(page, server, '/desk')
  const issue = issuer(server, event)
  const name = page.getByLabel('Guest’s name')
  await name.fill('Ada Byron')
  await name.evaluate((field) => field.setSelectionRange(4, 9))

  await scan(page, (await issue('Slow')).code, 'Enter', { perSecond: 10 })
  await expect(verdict(page, 'admit')).toContainText('Slow')
  await scan(page, 'A-7KQ2M9X', 'Tab', { perSecond: 10 })
  await expect(verdict(page, 'deny')).toContainText('Code not recognised')
  await expectAccessible(page)
  await scan(page, `]Q1${(await issue('French')).code}`, 'nothing', { host: onFrenchHost })
  await expect(verdict(page, 'admit')).toContainText('French')
  await expect(name).toHaveValue('Ada Byron')

  await page.keyboard.type('King', { delay: 200 })
  await page.keyboard.press('ArrowUp', { delay: 200 })
  await page.keyboard.press('Enter')
  await expect(page.getByLabel('Tier')).toBeFocused()
  await page.keyboard.press('Enter')
  const names = async () =>
    (await server.api.get(`/v1/events/${event.id}/passes`)).items.map(({ name }) => name)
  await expect.poll(names).toContain('Ada King')
  expect(await names()).toHaveLength(3)
  expect(await verdictsAt(server, event)).toHaveLength(3)
})

test('a scan changes no list, and an input method keeps none of it', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/desk')
  const name = page.getByLabel('Guest’s name')
  await name.fill('Ada')
  const keyboard = await page.context().newCDPSession(page)
  const start = Date.now() / 1000
  for (const [index, digit] of [...'4006381333931'].entries()) {
    const key = { key: 'Process', code: `Digit${digit}`, timestamp: start + index / 100 }
    void keyboard.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...key })
    void keyboard.send('Input.imeSetComposition', {
      text: 'あ'.repeat(index + 1),
      selectionStart: 0,
      selectionEnd: 0,
    })
  }
  await expect(verdict(page, 'deny')).toBeVisible()
  await expect(name).toHaveValue('Ada')

  await page.evaluate(() => {
    const list = document.body.appendChild(document.createElement('select'))
    list.append(...['Amber', 'Green', 'Red'].map((colour) => new Option(colour)))
    list.addEventListener('change', () => (list.title += list.value))
    list.id = 'colours'
    list.focus()
  })
  await scan(page, (await issuer(server, event)('Grace')).code)
  await expect(verdict(page, 'admit')).toContainText('Grace')
  await expect(page.locator('#colours')).toHaveValue('Amber')
  await expect(async () => {
    await page.keyboard.press('r')
    await expect(page.locator('#colours')).toHaveAttribute('title', 'Red', { timeout: 2000 })
  }).toPass()
})

test('logins and dialogs do not stop the door, and an exit says what it is', async ({ page, server }) => {
  const { event } = await server.api.setUp()
  const issue = issuer(server, event)
  const [ada, grace] = [await issue('Ada'), await issue('Grace')]
  await page.goto(`${server.url}/kiosk`)
  await page.getByLabel('Password').click()
  await scan(page, ada.code)
  await expect(verdict(page, 'unanswered')).toContainText('not signed in')
  // No person is as quick as signIn, whose Enter would count as the scanner's second suffix.
  await page.waitForTimeout(SILENCE_MS)
  await signIn(page)
  await expect(doorCode(page)).toBeVisible()

  await page.getByRole('button', { name: 'Staff menu' }).click()
  await page.getByLabel('Password').fill('half a pass')
  await scan(page, ada.code)
  await expect(verdict(page, 'admit')).toContainText('Ada')
  expect(await verdict(page, 'unanswered').count()).toBe(0)
  await expect(page.getByLabel('Password')).toHaveValue('half a pass')

  await page.goto(`${server.url}/admin`)
  await page.getByLabel('Password').click()
  await scan(page, grace.code)
  await expect(verdict(page, 'admit')).toContainText('Grace')
  await expect(page.getByLabel('Password')).toHaveValue('')

  await server.api.patch(`/v1/events/${event.id}`, { keyBoundOnly: true })
  await page.goto(`${server.url}/kiosk`)
  await expect(page.getByText('Code in your phone’s wallet?')).toBeVisible()
  await expect(page.getByRole('main')).not.toContainText(/ticket/i)

  await page.goto(`${server.url}/kiosk?direction=out`)
  await expect(page.getByText('Exit', { exact: true })).toBeVisible()
  await expect(doorCode(page)).toBeHidden()
  const sent = page.waitForRequest('**/scans')
  await scan(page, ada.code)
  expect((await sent).postDataJSON()).toMatchObject({ direction: 'out', reader: { name: 'keyboard' } })
})

test('a camera admits one guest after another, on a staff phone and on the kiosk', async ({
  page,
  server,
  dataDir,
  playwright,
  launchOptions,
}) => {
  const { event, issue } = await openDoor(page, server)
  const [ada, grace] = [await issue({ name: 'Ada' }), await issue({ name: 'Grace' })]
  const scenes = [
    [await readQr(page), 2],
    [ada.code, 5],
    [grace.code, 30],
  ]
  await page.close()
  const camera = await filmedCamera(join(dataDir, 'camera.y4m'), scenes)
  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: [...launchOptions.args, ...camera],
  })
  try {
    const phone = await browser.newPage({ viewport: { width: 360, height: 740 }, permissions: ['camera'] })
    const sent = []
    phone.on(
      'request',
      (request) => request.url().endsWith('/scans') && sent.push(request.postDataJSON().code),
    )
    await phone.goto(`${server.url}/desk`)
    await signIn(phone)
    await phone.getByRole('button', { name: 'Scan with camera' }).click()
    await expect(verdict(phone, 'admit')).toContainText('Grace')
    await expect(verdict(phone, 'admit')).toBeHidden()
    expect(sent).toEqual([ada.code, grace.code])
    await expectAccessible(phone)
    const stream = await phone.locator('video').evaluateHandle((video) => video.srcObject)
    await phone.getByRole('button', { name: 'Close' }).click()
    await expect.poll(() => stream.evaluate(({ active }) => active)).toBe(false)

    await phone.evaluate(() => localStorage.setItem('gatehouse.scanner', '{"camera":true}'))
    await phone.setViewportSize({ width: 1280, height: 720 })
    await phone.goto(`${server.url}/kiosk`)
    await expect(verdict(phone, 'deny')).toContainText('Already used')
    expect((await verdictsAt(server, event)).filter(({ decision }) => decision === 'admit')).toHaveLength(2)
  } finally {
    await browser.close()
  }
})

test('a camera that cannot start says why', async ({ page, server }) => {
  await openSignedIn(page, server, '/desk')
  for (const [error, advice] of [
    ['NotAllowedError', 'The camera is blocked'],
    ['NotFoundError', 'No camera was found'],
  ]) {
    await page.evaluate((name) => {
      navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', name))
    }, error)
    await page.getByRole('button', { name: 'Scan with camera' }).click()
    await expect(page.getByRole('dialog')).toContainText(advice)
    await page.keyboard.press('Escape')
  }

  await page.goto(`http://door.test:${new URL(server.url).port}/desk`)
  await signIn(page)
  await page.getByRole('button', { name: 'Scan with camera' }).click()
  await expect(page.getByRole('dialog')).toContainText('plain http')
})
