import { join } from 'node:path'
import { expect, test as base } from './fixtures.ts'
import { doorCode, expectAccessible, openSignedIn, scan, verdict } from './support/screens.ts'
import { freePort, ServerProcess } from './support/server.ts'

const test = base.extend({
  second: async ({ dataDir }, use) => {
    const second = new ServerProcess({ dataDir: join(dataDir, 'second'), port: await freePort() })
    await second.start()
    await use(second)
    await second.kill()
  },
})

test('a second kiosk joins from its set-up screen, and denies a pass that the first admitted', async ({
  page,
  context,
  server,
  second,
}) => {
  const event = await openSignedIn(page, server, '/admin/kiosks')
  await page.getByRole('button', { name: 'Invite a computer' }).click()
  const invitation = await page.getByRole('textbox', { name: 'Invitation' }).inputValue()

  const door = await context.newPage()
  await door.goto(second.link)
  await door.getByRole('button', { name: 'Join a venue' }).click()
  await scan(door, invitation)
  await expect(door.getByText('The invitation has been read.')).toBeVisible()
  await door.getByRole('button', { name: 'Join', exact: true }).click()
  await door.getByRole('button', { name: 'Open the kiosk' }).click()
  await expect(doorCode(door)).toBeVisible()

  const { id, code } = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Lovelace' })
  expect((await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })).decision).toBe('admit')
  await expect(() => second.api.get(`/v1/passes/${id}`)).toPass()
  await scan(door, code)
  await expect(verdict(door, 'deny')).toContainText('Already used')

  await page.bringToFront()
  await expect(page.getByText('has joined the venue')).toBeVisible()
  await page.getByRole('button', { name: 'Done' }).click()
  await expect(page.getByRole('group').filter({ hasText: 'This computer' })).toContainText('Host')
  await expect(page.getByRole('group', { name: '(2)' })).toContainText('In contact')
  await expectAccessible(page)
})
