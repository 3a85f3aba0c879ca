import { join } from 'node:path'
import { configure, offerOf } from '../support/configured.ts'
import { MEMBER_QUERY } from '../support/other-issuer.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { newTenant } from '../support/tenants.ts'
import { expect, test } from './fixtures.ts'
import { doorCode, keepPicture, openDoor, openSignedIn, signIn, verdict } from './support/screens.ts'
import { freePort, ServerProcess } from './support/server.ts'

test('a manager trusts another Gatehouse by its address, removes it and trusts it again', async ({
  page,
  server,
  dataDir,
  browser,
}) => {
  const club = new ServerProcess({ dataDir: join(dataDir, 'club'), port: await freePort() })
  await club.start()
  try {
    const clubPage = await browser.newPage()
    await openSignedIn(clubPage, club, '/admin')
    await clubPage.close()
    await configure(club, 'member', { claims: { name: 'Ada' } })
    const click = (name, within = page) => within.getByRole('button', { name, exact: true }).click()
    async function look() {
      await click('Add an issuer')
      await page.getByLabel('Paste what the issuer sent').fill(new URL(club.url).host)
      await click('Continue')
    }

    await openSignedIn(page, server, '/admin/issuers')
    await look()
    await page.getByLabel('Name', { exact: true }).fill('Rowing Club')
    await click('Trust this issuer')
    await expect(page.getByText(/\/main\/status-lists\//).first()).toBeVisible()
    await keepPicture(page, 'trusted.png', { fullPage: true })
    const [{ id }] = (await server.api.get('/v1/trusted-issuers')).items
    const door = { name: 'Members', credentialQuery: MEMBER_QUERY, acceptedIssuers: [id] }
    const lock = await server.api.post('/v1/locks', door)

    await page.getByRole('button', { name: 'Remove', exact: true }).first().click()
    await click('Remove', page.getByRole('dialog').or(page.getByRole('alertdialog')))
    await look()
    await expect(page.getByText('You trusted this issuer before, as Rowing Club.')).toBeVisible()
    await keepPicture(page, 'again.png', { fullPage: true })
    await click('Trust this issuer')
    await expect(page.getByRole('button', { name: 'Add an issuer' })).toBeVisible()

    await club.api.post('/keys/rotate')
    await page.goto(`${server.url}/kiosk?lock=${lock.id}`)
    const held = await receive((await offerOf(club)).uri)
    await expect(doorCode(page)).toBeVisible()
    await present(held, await server.api.post(`/v1/locks/${lock.id}/challenges`))
    await expect(verdict(page, 'admit')).toBeVisible()
  } finally {
    await club.kill()
  }
})

test("another tenant's kiosk opens beside the venue's own", async ({ page, server, context }) => {
  await openDoor(page, server)
  const tenant = await newTenant(server, 'club', { name: 'Rowing Club' })
  await tenant.api.post('/v1/locks', { name: 'Boathouse', credentialQuery: MEMBER_QUERY })

  const admin = await context.newPage()
  await admin.goto(`${server.url}/admin/tenants`)
  await signIn(admin)
  await admin.getByRole('button', { name: 'Open', exact: true }).click()
  await expect(admin.getByText('Acting as Rowing Club')).toBeVisible()
  await admin.goto(`${server.url}/admin/locks`)
  await admin.getByRole('button', { name: 'Open kiosk' }).click()
  await expect(admin.getByText('Boathouse').first()).toBeVisible()
  await expect(doorCode(admin)).toBeVisible()
  await admin.reload()
  await expect(doorCode(admin)).toBeVisible()
  await keepPicture(admin, 'tenant-kiosk.png')

  await page.goto(`${server.url}/kiosk`)
  await expect(doorCode(page)).toBeVisible()
  await expect(page.getByText('Boathouse')).toBeHidden()
})
