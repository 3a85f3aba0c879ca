import { join } from 'node:path'
import { expect, test } from './fixtures.ts'
import { scan, verdict } from './support/screens.ts'
import { freePort, ServerProcess } from './support/server.ts'

test('a phone whose computer dies during a payment step takes the money, and hands in at another', async ({
  page,
  dataDir,
}) => {
  const servers = []
  for (const name of ['own', 'other']) {
    const [folder, port] = [join(dataDir, name), await freePort()]
    servers.push(new ServerProcess({ dataDir: folder, port, publicHost: '127.0.0.1' }))
  }
  const [own, other] = servers
  try {
    await Promise.all(servers.map((server) => server.start()))
    const { event } = await own.api.setUp()
    const lock = `/v1/locks/${event.lockId}`
    await own.api.patch(lock, { steps: [{ id: 'fee', kind: 'payment', text: 'Cloakroom', amount: 250 }] })
    const issue = (name) => own.api.post(`/v1/events/${event.id}/passes`, { name })
    const [ada, ben] = [await issue('Ada Online'), await issue('Ben Alone')]
    await other.api.post('/v1/venue/join', await own.api.post('/v1/venue/invitations'))
    const hasAddress = page.waitForResponse(
      async (response) => response.url().includes('/copy') && (await response.text()).includes(other.url),
    )
    await page.goto((await own.api.post('/v1/pairings', { name: 'North phone', role: 'door' })).url)
    await hasAddress
    await expect(page.locator('[data-ready]')).toBeVisible()
    await expect.poll(async () => (await other.api.get('/v1/phones')).items).toHaveLength(1)

    for (const { code, name } of [ada, ben]) {
      await scan(page, code)
      await expect(page.getByRole('dialog')).toContainText('2.50')
      if (code === ada.code) await own.kill()
      await page.getByRole('dialog').getByRole('button', { name: /cash/i }).click()
      await expect(verdict(page, 'admit')).toHaveText(new RegExp(`${name}.*Decided alone`, 's'))
    }
    await expect(page.locator('[data-unsent="0"]')).toBeVisible()
    const { items } = await other.api.get(`${lock}/verdicts`)
    expect(items.filter(({ reason }) => reason === 'ok')).toMatchObject([
      { phone: 'North phone', pass: { id: ben.id } },
      { phone: 'North phone', pass: { id: ada.id } },
    ])
  } finally {
    await Promise.all(servers.map((server) => server.kill()))
  }
})
