import { join } from 'node:path'
import { expect, test } from './fixtures.ts'
import { freePort, ServerProcess } from './support/server.ts'
import { violationsOf } from './support/screens.ts'

test.use({ viewport: { width: 390, height: 760 } })

test("the web wallet takes one kiosk's pass to another's door, directly and by a relay", async ({
  page,
  dataDir,
}) => {
  const servers = []
  for (const [name, publicHost] of [['desk'], ['door'], ['relay', '127.0.0.1']])
    servers.push(new ServerProcess({ dataDir: join(dataDir, name), port: await freePort(), publicHost }))
  const [desk, door, relay] = servers
  const tap = (name) => page.getByRole('button', { name, exact: true }).click()
  const title = page.getByRole('heading', { level: 1 })

  try {
    await Promise.all(servers.map((server) => server.start()))
    const event = await desk.api.post('/v1/events', { name: 'Winter Ball', timeZone: 'Europe/Berlin' })
    await door.api.post('/v1/venue/join', await desk.api.post('/v1/venue/invitations'))
    const doorLink = async (kiosk) => (await kiosk.api.post(`/v1/locks/${event.lockId}/challenges`)).uri

    async function getIn(origin, from, at) {
      for (const kiosk of [from, at]) await expect.poll(() => doorLink(kiosk)).toContain(`${origin}/wallet/`)
      await expect
        .poll(async () => (await page.request.get(`${origin}/venue-addresses`)).text())
        .toContain(',')
      const pass = await from.api.post(`/v1/events/${event.id}/passes`, { name: 'Ada Okafor' })
      await page.goto(pass.walletUrl)
      await tap('Add to this phone')
      await expect(title).toHaveText('Your pass is on this phone')
      await page.goto(await doorLink(at))
      await tap('Check in')
      await expect
        .poll(async () => (await at.api.get(`/v1/locks/${event.lockId}/verdicts?limit=1`)).items)
        .toMatchObject([{ decision: 'admit', pass: { id: pass.id } }])
    }

    await getIn(desk.url, door, desk)
    await desk.api.put('/v1/venue/relay', await relay.api.post('/v1/venue/invitations'))
    await expect
      .poll(() => door.api.get('/v1/venue/relay/check').catch(() => ({})))
      .toMatchObject({ comesBack: true })
    await getIn(relay.publicUrl, desk, door)

    const lastCode = await doorLink(door)
    await door.kill()
    await page.goto(lastCode)
    await expect(title).toHaveText('The venue is offline right now')
    expect(await violationsOf(page)).toEqual([])
  } finally {
    await Promise.all(servers.map((server) => server.kill()))
  }
})
