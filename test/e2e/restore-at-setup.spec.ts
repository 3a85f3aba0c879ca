import { join } from 'node:path'
import { expect, test, VENUE } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn, signIn } from './support/screens.ts'
import { freePort, ServerProcess } from './support/server.ts'

const passphrase = 'correct horse battery'

test('a new computer is restored from its set-up screen', async ({ page, server, dataDir }) => {
  await openSignedIn(page, server, '/admin/backups')
  await page.getByRole('button', { name: 'Back up now' }).click()
  await page.getByRole('button', { name: 'Download' }).first().click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Passphrase', { exact: true }).fill(passphrase)
  await dialog.getByLabel('The passphrase once more').fill(passphrase)
  const download = page.waitForEvent('download')
  await dialog.getByRole('button', { name: 'Download' }).click()
  const file = await (await download).path()

  const fresh = new ServerProcess({ dataDir: join(dataDir, 'fresh'), port: await freePort() })
  await fresh.start()
  try {
    await page.goto(fresh.link)
    await expect(page.getByText('Replacing a computer?')).toBeVisible()
    await keepPicture(page, 'setup.png')
    await page.setViewportSize({ width: 360, height: 740 })
    await page.getByRole('button', { name: 'Restore a backup' }).click()
    await page.getByLabel('Backup file').setInputFiles(file)
    await page.getByLabel('Passphrase').fill('another one')
    await page.getByRole('button', { name: 'Open the backup' }).click()
    await expect(page.getByText('The passphrase does not open this file.')).toBeVisible()
    await keepPicture(page, 'wrong.png')

    await page.getByLabel('Passphrase').fill(passphrase)
    await page.getByLabel('Passphrase').press('Enter')
    await expect(page.getByRole('definition').first()).toHaveText(VENUE.venueName)
    await expectAccessible(page)
    await keepPicture(page, 'contents.png')
    await page.getByRole('button', { name: 'Restore this backup' }).dblclick()
    await page.waitForURL('**/admin**')
    await signIn(page)
    await expect(page.getByText('This computer was restored from a backup.')).toBeVisible()
  } finally {
    await fresh.kill()
  }
})
