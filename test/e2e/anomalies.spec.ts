import { join } from 'node:path'
import { startServer } from '../../server/app/start.ts'
import { expect, test } from './fixtures.ts'
import { apiClient, CLIENT_ENV } from './support/api.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('the desk is told of a double entry, and staff mark it as seen', async ({ page, dataDir }) => {
  const client = { id: CLIENT_ENV.GATEHOUSE_CLIENT_ID, secret: CLIENT_ENV.GATEHOUSE_CLIENT_SECRET }
  const server = await startServer({ port: 0, data: join(dataDir, 'kiosk'), client, log() {} })
  try {
    const api = apiClient(server.url)
    const event = await openSignedIn(page, { url: server.url, api }, '/desk')
    const pass = await api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor' })
    const { id } = await api.post(`/v1/locks/${event.lockId}/scans`, { code: pass.code })
    const { journal, fleet } = server.parts
    for (const id of [journal.origin, 'garden']) fleet.members.add({ ...fleet.identity.publicKeys(), id })
    fleet.directory.name(journal.origin, 'Foyer laptop')
    fleet.directory.name('garden', 'Garden tablet')
    const entry = journal.read(journal.origin, 0, 1000).find(({ body }) => body.id === id)
    journal.merge([{ ...entry, origin: 'garden', body: { ...entry.body, id: 'twin', alone: true } }])

    await expect(page.getByText('1 disputed entry to review')).toBeVisible()
    await page.getByRole('button', { name: 'Review' }).click()
    const card = page.getByRole('dialog').getByRole('article', { name: 'Ada Okafor Double entry' })
    await expect(card).toContainText('Foyer laptop')
    await expect(card).toContainText('Garden tablet')
    await card.getByRole('button', { name: 'Mark as seen…' }).click()
    await card.getByLabel('Remark').fill('Her sister had a copy')
    await expectAccessible(page)
    await page.keyboard.press('Enter')
    await expect(card).toContainText('Seen by admin')
    await card.getByRole('button', { name: 'Open' }).click()
    await expect(page.getByRole('article', { name: 'Double entry', exact: true })).toContainText('Her sister')
    await expect(page.getByText('1 disputed entry, seen')).toBeVisible()
  } finally {
    await server.stop()
  }
})
