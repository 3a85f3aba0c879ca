import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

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

test('an approved applicant goes straight to the door, and is later found and erased', async ({
  page,
  browser,
  server,
}) => {
  const { api } = server
  const event = await openSignedIn(page, server, '/admin/applications')
  const properties = {
    name: { type: 'string', title: 'Full name' },
    rules: { type: 'boolean', title: 'I accept the house rules' },
  }
  const { walletUrl } = await api.post('/v1/manifests', {
    name: 'Press',
    schema: { type: 'object', properties, required: ['name', 'rules'] },
    yields: { type: 'pass', eventId: event.id },
  })
  const phone = await browser.newPage({ viewport: { width: 360, height: 740 } })
  const tap = (name) => phone.getByRole('button', { name, exact: true }).click()
  const title = phone.getByRole('heading', { level: 1 })
  const atDoor = async () => phone.goto((await api.post(`/v1/locks/${event.lockId}/challenges`)).uri)
  async function apply() {
    await phone.getByLabel('Full name').fill('Zoë Okafor')
    await phone.getByLabel('I accept the house rules').check()
    await tap('Send application')
    await expect(title).toHaveText('Application sent')
  }

  await phone.goto(walletUrl)
  await phone.getByLabel('Full name').fill('Zoë Okafor')
  await tap('Send application')
  await expect(phone.getByRole('alert')).toContainText('only if you say Yes to “I accept the house rules”')
  await keepPicture(phone, 'form.png')
  await apply()
  await atDoor()
  await expect(title).toHaveText('Your application is still being reviewed')
  await keepPicture(phone, 'waiting.png')
  const [first] = (await api.get('/v1/applications')).items
  await api.post(`/v1/applications/${first.id}/review`, { approved: false, reason: 'No commission' })
  await phone.getByRole('link', { name: 'See your application' }).click()
  await tap('Apply again')
  await apply()
  await phone.goto('about:blank')

  await page.goto(`${server.url}/desk`)
  await page.getByRole('button', { name: 'Review applications' }).click()
  await expect(page.getByRole('dialog')).toContainText(/Repeat application.*same phone.*No commission/s)
  await keepPicture(page, 'repeat.png')
  await page.getByRole('button', { name: 'Approve' }).click()
  await expect(page.getByText('No application is waiting.')).toBeVisible()
  await atDoor()
  await tap('Check in')
  await expect(title).toHaveText('Welcome')
  await phone.close()

  await page.goto(`${server.url}/admin/applications`)
  const rows = page.getByRole('group', { name: 'Zoë Okafor' })
  await expect(rows).toHaveText([/Approved/, /Rejected/])
  await expectAccessible(page)
  await keepPicture(page, 'decided.png', { fullPage: true })
  await page.getByLabel('Search the answers').fill('nobody')
  await expect(rows).toHaveCount(0)
  await page.getByLabel('Search the answers').fill('zoe')
  await rows.last().getByRole('button', { name: 'Open' }).click()
  await expect(page.getByRole('dialog')).toContainText('No commission')
  await keepPicture(page, 'opened.png')
  await page.getByRole('button', { name: 'Erase applicant' }).click()
  await page.getByRole('button', { name: 'Erase for good' }).click()
  await expect(rows).toHaveCount(0)
  expect((await api.get('/v1/applications?state=decided')).total).toBe(0)
})
