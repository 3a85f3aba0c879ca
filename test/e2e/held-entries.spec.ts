import { join } from 'node:path'
import { startServer } from '../../server/app/start.ts'
import { enrolledPhone } from '../server/phones/enrolled-phone.ts'
import { expect, test } from './fixtures.ts'
import { apiClient, CLIENT_ENV } from './support/api.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('Tonight lists the phones, and an admin accepts what a signed-out one handed in', async ({
  page,
  dataDir,
}) => {
  const client = { id: CLIENT_ENV.GATEHOUSE_CLIENT_ID, secret: CLIENT_ENV.GATEHOUSE_CLIENT_SECRET }
  const server = await startServer({ port: 0, data: join(dataDir, 'kiosk'), client, log() {} })
  try {
    const api = apiClient(server.url)
    const event = await openSignedIn(page, { url: server.url, api }, '/admin')
    const kiosk = { ...server, clock: Date.now }
    const issue = (name) => api.post(`/v1/events/${event.id}/passes`, { name })
    const [working, lost] = [
      await enrolledPhone(kiosk, event, { name: 'Kim’s phone' }),
      await enrolledPhone(kiosk, event),
    ]
    await working.handIn([], kiosk, { holds: 3 })
    await lost.signOut()
    const [ada, bob] = [await issue('Ada Okafor'), await issue('Bob Stone')]
    await lost.handIn([lost.admit(ada), lost.admit(bob), lost.deed('click', { change: 2 })])

    await expect(page.getByRole('group', { name: 'Kim’s phone' })).toContainText('Still holds 3 entries')
    const row = page.getByRole('group', { name: 'Sam’s phone' })
    await expect(row).toContainText('3 entries wait for an admin')
    await keepPicture(page, 'tonight.png', { fullPage: true })
    await expectAccessible(page)
    await page.setViewportSize({ width: 360, height: 740 })
    await row.getByRole('button', { name: 'Review' }).click()
    await page.getByRole('checkbox', { name: 'Bob Stone' }).uncheck()
    await keepPicture(page, 'held.png')
    await expectAccessible(page)
    await page.getByRole('button', { name: 'Accept 2 entries' }).click()
    await expect(page.getByRole('dialog').getByRole('checkbox')).toHaveCount(1)
    await page.getByRole('checkbox', { name: 'Bob Stone' }).check()
    await page.getByRole('button', { name: 'Discard' }).click()
    await page
      .getByRole('dialog', { name: 'Discard the ticked entries?' })
      .getByRole('button', { name: 'Discard' })
      .click()
    await expect(row).toBeHidden()
    expect(await api.get(`/v1/events/${event.id}/inside`)).toMatchObject({
      count: 3,
      items: [{ id: ada.id }],
    })
  } finally {
    await server.stop()
  }
})
