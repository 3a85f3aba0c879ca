import { join } from 'node:path'
import { hasSocat, plugIn } from '../server/scanners/serial/pty.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, openSignedIn, scan } from './support/screens.ts'

test('an admin adds a serial scanner, tests it without using a pass up, and assigns it', async ({
  page,
  server,
  dataDir,
}) => {
  test.skip(!hasSocat, 'socat is not installed')
  const path = join(dataDir, 'scanner')
  const port = await plugIn(path)
  try {
    const event = await openSignedIn(page, server, '/admin/scanners')
    const { code } = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
    const verdicts = async () => (await server.api.get(`/v1/locks/${event.lockId}/verdicts`)).items
    const dialog = page.getByRole('dialog')

    await page.getByRole('button', { name: 'Add a serial port' }).click()
    await dialog.getByLabel('Path').fill(dataDir)
    await dialog.getByRole('button', { name: 'Add' }).click()
    await expect(dialog.getByRole('alert')).toContainText('must be a serial port')
    await dialog.getByLabel('Path').fill(path)
    await dialog.getByRole('button', { name: 'Add' }).click()
    await expect(page.getByRole('article')).toContainText(/Ready.*Main door \(follows the kiosk screen\)/s)

    await page.getByRole('button', { name: 'Settings of' }).click()
    await dialog.getByLabel('Name').fill('Turnstile')
    await dialog.getByLabel('Door').selectOption(event.lockId)
    await expectAccessible(page)
    await dialog.getByRole('button', { name: 'Save' }).click()
    const row = page.getByRole('article', { name: 'Turnstile' })
    await expect(row).not.toContainText('follows')

    await page.getByRole('button', { name: 'Start the live test' }).click()
    await expect(page.getByText('these scanners let nobody in')).toBeVisible()
    const newest = page.getByRole('log').getByRole('article').first()
    port.send(`]Q1${code}\u0003\r`)
    await expect(newest).toContainText(/Turnstile.*Ada Lovelace.*ETX.*Scanner prefix removed/s)
    await scan(page, code.toLowerCase())
    await expect(newest).toContainText(/This screen.*Ada Lovelace.*Caps lock undone/s)
    await expectAccessible(page)
    expect(await verdicts()).toEqual([])

    await goTo(page, 'Settings', 'Venue')
    await expect.poll(() => server.api.get('/v1/scanners')).toMatchObject({ testing: false })
    port.send(`${code}\r`)
    await expect.poll(verdicts).toMatchObject([{ reason: 'ok' }])

    await port.unplug()
    await goTo(page, 'Devices', 'Scanners')
    await expect(row).toContainText('Unplugged')
  } finally {
    await port.unplug()
  }
})
