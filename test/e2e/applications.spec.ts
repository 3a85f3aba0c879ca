import { expect, test } from './fixtures.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('press apply from the web wallet, the desk approves, and the pass opens the door', async ({
  page,
  browser,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin/applications')
  await page.getByRole('button', { name: 'Press accreditation' }).click()
  await page.getByRole('button', { name: 'Publish' }).click()
  const link = await page.getByLabel('Link to hand out').inputValue()

  const phone = await browser.newPage({ viewport: { width: 390, height: 780 } })
  await phone.goto(link)
  await phone.getByLabel('Full name').fill('zoe okafor')
  await phone.getByLabel('E-mail address').fill('zoe@paper.example')
  await phone.getByLabel('Publication or station').fill('The Harbour Post')
  await phone.getByRole('button', { name: 'Send application' }).click()
  await expect(phone.getByRole('heading', { name: 'Application sent' })).toBeVisible()
  await phone.goto(`${server.url}/wallet`)

  await page.goto(`${server.url}/desk`)
  await page.getByRole('button', { name: 'Review applications' }).click()
  await expect(page.getByRole('dialog')).toContainText(/own words, not checked.*The Harbour Post/s)
  await expectAccessible(page)
  await page.getByLabel('Name on the pass').fill('Zoë Okafor')
  await page.getByRole('button', { name: 'Approve' }).click()
  await expect(page.getByText('No application is waiting.')).toBeVisible()

  await phone.getByRole('link', { name: 'See your application' }).click()
  await expect(phone.getByText('Zoë Okafor')).toBeVisible()
  const lock = `/v1/locks/${event.lockId}`
  await phone.goto((await server.api.post(`${lock}/challenges`)).uri)
  await phone.getByRole('button', { name: 'Check in' }).click()
  await expect
    .poll(async () => (await server.api.get(`${lock}/verdicts`)).items)
    .toMatchObject([{ decision: 'admit', pass: { name: 'Zoë Okafor', tier: 'Press' } }])
  await phone.close()
})
