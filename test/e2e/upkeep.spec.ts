import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn, signIn } from './support/screens.ts'
import { freePort, PROJECT_ROOT, ServerProcess } from './support/server.ts'

const PASSPHRASE = 'correct horse battery'

test('the doctor asks for a backup, which is made, downloaded and restored elsewhere', async ({
  page,
  server,
  dataDir,
}) => {
  await page.setViewportSize({ width: 1280, height: 640 })
  const event = await openSignedIn(page, server, '/admin/doctor')
  const { code } = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })
  await expect(page.getByText('The database is sound.')).toBeVisible()
  await expectAccessible(page)

  await page.getByRole('link', { name: 'Open Backups' }).click()
  await expect(page.getByRole('link', { name: 'Backups', exact: true })).toBeInViewport({ ratio: 0.9 })
  await page.getByRole('button', { name: 'Back up now' }).click()
  await page.getByRole('button', { name: 'Download' }).first().click()
  const dialog = page.getByRole('dialog')
  await dialog.getByLabel('Passphrase', { exact: true }).fill(PASSPHRASE)
  await dialog.getByLabel('The passphrase once more').fill(PASSPHRASE)
  await expectAccessible(page)
  await keepPicture(page, 'download.png')
  const download = page.waitForEvent('download')
  await dialog.getByRole('button', { name: 'Download' }).click()
  const file = await (await download).path()

  const elsewhere = join(dataDir, 'elsewhere')
  await promisify(execFile)(
    process.execPath,
    ['dist/server/cli/main.js', 'restore', '--data', elsewhere, file],
    {
      cwd: PROJECT_ROOT,
      env: { ...process.env, GATEHOUSE_BACKUP_PASSPHRASE: PASSPHRASE },
    },
  )
  const restored = new ServerProcess({ dataDir: elsewhere, port: await freePort() })
  await restored.start()
  try {
    await page.goto(`${restored.url}/admin/backups`)
    await signIn(page)
    await expect(page.getByText('This computer was restored from a backup.')).toBeVisible()
    await keepPicture(page, 'restored.png')
    expect((await restored.api.post(`/v1/locks/${event.lockId}/scans`, { code })).reason).toBe('already_used')
  } finally {
    await restored.kill()
  }
})
