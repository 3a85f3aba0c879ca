import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import {
  doorCode,
  keepPicture,
  openDoor,
  openSignedIn,
  scan,
  verdict,
  violationsOf,
} from './support/screens.ts'

const button = (page, name) => page.getByRole('button', { name, exact: true })
const field = (page) => page.getByRole('textbox')

async function tap(page, text) {
  for (const key of text) await button(page.getByRole('toolbar'), key === ' ' ? 'Space' : key).click()
}

async function expectFaultless(page, picture) {
  await keepPicture(page, picture)
  expect((await violationsOf(page)).map(({ id, nodes }) => [id, nodes[0].html])).toEqual([])
}

/** Gives a function that lets seconds pass. The server's heartbeat is played along, or the door would close. */
async function takeTheClock(page) {
  await page.clock.install()
  let beat
  await page.routeWebSocket(/live$/, (screen) =>
    screen.connectToServer().onMessage((message) => {
      if (JSON.parse(message).type === 'state') beat = () => screen.send(message)
      screen.send(message)
    }),
  )
  return async (seconds) => {
    for (let passed = 0; passed < seconds; passed += 2) {
      beat()
      await page.clock.fastForward(2000)
    }
  }
}

async function openAllowed(page, server) {
  const door = await openDoor(page, server)
  await server.api.put(`/v1/events/${door.event.id}/self-check-in`, { enabled: true, proof: 'order' })
  return door
}

test('a manager allows it, and a guest taps their way to a badge', async ({ page, server }) => {
  const badges = []
  await page.exposeFunction('printed', (html) => badges.push(html))
  await page.addInitScript(() => (window.print = () => top.printed(frameElement.srcdoc)))
  const event = await openSignedIn(page, server, '/admin')
  await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Anna Öz', order: 'A-11' })
  await server.api.patch(`/v1/locks/${event.lockId}`, {
    steps: [{ id: 'shirt', kind: 'question', text: 'Your T-shirt size?' }],
  })
  await server.api.patch('/v1/printing', { onAdmission: 'first' })
  await goTo(page, 'Events', event.name, 'Doors')
  const card = page.getByRole('region', { name: 'Self check-in' })
  await card.getByRole('switch').check()
  await card.getByLabel('Second fact').selectOption('Order number')
  await card.getByRole('button').click()
  await expect(card.getByText('Saved')).toBeVisible()
  await keepPicture(card, 'card.png')

  await page.goto(`${server.url}/kiosk`)
  await expect(doorCode(page)).toBeVisible()
  await expectFaultless(page, 'door.png')
  await button(page, 'Check in by name').click()
  await tap(page, 'anna oz')
  await expect(field(page)).toHaveValue('anna oz')
  await expect(doorCode(page)).toBeVisible()
  await expectFaultless(page, 'name.png')
  await page.setViewportSize({ width: 360, height: 740 })
  await keepPicture(page, 'phone.png')
  await page.setViewportSize({ width: 1280, height: 720 })
  await button(page, 'Next').click()
  await tap(page, 'a12')
  await page.keyboard.press('Enter')
  await expect(page.getByText('We could not check you in')).toBeVisible()
  await keepPicture(page, 'miss.png')
  await button(page, 'Delete').click()
  await tap(page, '1')
  await button(page, 'Check in').click()
  await expect(page.getByText('Your T-shirt size?')).toBeVisible()
  await tap(page, 'xl')
  await expectFaultless(page, 'step.png')
  await button(page, 'Continue').click()
  await expect(verdict(page, 'admit')).toContainText('Anna Öz')
  await expect.poll(() => badges.length, { timeout: 15_000 }).toBe(1)
})

test('a keyboard alone will do, scans stay scans, and a pause clears the screen', async ({
  page,
  server,
}) => {
  const wait = await takeTheClock(page)
  const { issue } = await openAllowed(page, server)
  await issue({ name: 'Ada King', order: '1234567890' })
  await issue({ name: 'Bo Lind', barcode: '48151623' })
  await expect(button(page, 'Check in by name')).toBeVisible()
  const focused = page.locator(':focus')
  await button(page, 'Lower the screen').focus()
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key)
  await expect(focused).toHaveAccessibleName('Your first and last name')
  await page.keyboard.type('Ada King\n')
  await expect(focused).toHaveAccessibleName('Your order number')
  for (const [place, digit] of [...'123456789'].entries())
    await page.keyboard.press(digit, { delay: 50 + 45 * (place % 3) })
  for (const key of ['Tab', ...Array(9).fill('ArrowRight'), 'Enter', 'Tab', 'Tab', 'Tab', 'Enter'])
    await page.keyboard.press(key)
  await expect(verdict(page, 'admit')).toContainText('Ada King')

  await button(page, 'Check in by name').click()
  await scan(page, '48151623')
  await expect(verdict(page, 'admit')).toContainText('Bo Lind')
  await expect(field(page)).toBeHidden()

  await button(page, 'Check in by name').click()
  await field(page).fill('Cy Yo')
  await wait(26)
  await expect(page.getByRole('alert')).toContainText('Are you still there?')
  await keepPicture(page, 'pause.png')
  await button(page, 'I need more time').click()
  await wait(26)
  await expect(field(page)).toHaveValue('Cy Yo')
  await wait(22)
  await button(page, 'Check in by name').press('Enter')
  await expect(field(page)).toHaveValue('')
  await page.keyboard.press('Escape')
  await expect(focused).toHaveAccessibleName('Check in by name')
})

test('a guest lowers the screen and reads Arabic, and the next finds it as it was', async ({
  page,
  server,
}) => {
  const { issue } = await openAllowed(page, server)
  await issue({ name: 'أمل علي', order: '7' })
  const { code } = await issue({ name: 'Bo Lind' })
  await button(page, 'Lower the screen').click()
  await button(page, 'Language: English').click()
  await expectFaultless(page, 'languages.png')
  await button(page, 'العربية').click()
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl')
  await page.locator('[name=start]').click()
  await tap(page, 'امل')
  await page.keyboard.insertText(' علي')
  for (const [width, height] of [
    [768, 1024],
    [1080, 1920],
    [1280, 720],
  ]) {
    await page.setViewportSize({ width, height })
    await keepPicture(page, `lowered-${width}.png`)
    for (const control of [field(page), page.locator('[type=submit]')]) {
      await expect(control).toBeInViewport({ ratio: 1 })
      expect((await control.boundingBox()).y).toBeGreaterThan(height / 2)
    }
  }
  await expectFaultless(page, 'arabic.png')
  await page.keyboard.press('Enter')
  await tap(page, '7')
  await page.keyboard.press('Enter')
  await expect(verdict(page, 'admit')).toContainText('أمل علي')
  await expect(page.locator('html')).toHaveAttribute('lang', 'ar')
  await keepPicture(page, 'welcome.png')
  await scan(page, code)
  await expect(verdict(page, 'admit')).toContainText('Welcome')
  await expect(button(page, 'Lower the screen')).toBeVisible()
})
