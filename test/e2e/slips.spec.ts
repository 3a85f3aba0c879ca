import { applicantFor, publishManifest } from '../support/applicant.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { keepPicture, openSignedIn } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })

/** At a person's pace: the page has answered the first click before the second comes. */
async function doubleClick(page, target, answered) {
  await target.click()
  await expect(answered).toBeVisible()
  await page.mouse.down({ clickCount: 2 })
  await page.mouse.up({ clickCount: 2 })
}

test('at the desk, a lost answer and a double click do a thing once, and an erased guest goes', async ({
  page,
  server,
}) => {
  const event = await openSignedIn(page, server, '/desk')
  const { api } = server
  const lock = `/v1/locks/${event.lockId}`
  const admits = async () =>
    (await api.get(`${lock}/verdicts`)).items.filter(({ decision }) => decision === 'admit')
  await api.patch(lock, { rules: { entries: 2 } })
  const search = page.getByLabel('Guest’s name')
  await search.fill('Ada King')
  await page.getByRole('button', { name: 'New pass for' }).click()
  await page.route('**/passes', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await button(page, 'Issue pass').click()
  await expect(page.getByRole('alert')).toContainText('does not answer')
  await button(page, 'Issue pass').click()
  const card = page.getByRole('region', { name: 'Ada King' })
  await doubleClick(page, button(card, 'Check in'), card.getByText('Checked in.'))
  const [pass, ...others] = (await api.get(`/v1/events/${event.id}/passes`)).items
  expect(others).toEqual([])

  await card.getByRole('tab', { name: 'Note and details' }).click()
  await card.getByLabel('E-mail').fill('ada')
  await api.patch(`/v1/passes/${pass.id}`, { tier: 'Box' })
  await button(card, 'Save').click()
  await expect(card.getByRole('alert')).toContainText(/^\s*E-mail.*: must be an e-mail address/)
  await card.getByLabel('E-mail').fill('ada@guest.test')
  await card.getByLabel('E-mail').press('Enter')
  await expect(card.getByLabel('Tier')).toHaveValue('Box')
  expect(await admits()).toHaveLength(1)

  const { code } = await api.get(`/v1/passes/${pass.id}`)
  for (let turn = 0; turn < 2; turn++) await api.post(`${lock}/scans`, { code })
  await search.fill('Ada King')
  await page.getByRole('button', { name: /^Let in/ }).press('Enter')
  await expect(page.getByRole('dialog')).toBeFocused()
  await page.keyboard.press('Enter')

  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  await expect(page.locator('body')).not.toContainText(/Ada|ada@/)
  await expect(search).toHaveValue('')
  expect(await admits()).toHaveLength(2)
  await keepPicture(page, 'erased.png')
  await page.getByRole('button', { name: /^Revoke/ }).click()
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Revoke/ })
    .click()
  await expect.poll(async () => (await api.get(`/v1/passes/${pass.id}`)).status).toBe('revoked')
})

test("a door's form keeps a typed tier and another admin's rule, and a secret stays up", async ({
  page,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin/events')
  await goTo(page, 'Events', event.name, 'Doors')
  const lock = `/v1/locks/${event.lockId}`
  await page.getByRole('button', { name: /settings/i }).click()
  await server.api.patch(lock, { name: 'North', rules: { capacity: 80 }, drafts: { didMethod: 'jwk' } })
  await page.locator('[name=tiers]').pressSequentially('Crew')
  await button(page, 'Save').click()
  await expect(page.getByRole('group', { name: 'North' })).toBeVisible()
  expect(await server.api.get(lock)).toMatchObject({
    rules: { tiers: ['Crew'], capacity: 80 },
    drafts: { didMethod: 'jwk' },
  })

  await page.goto(`${server.url}/admin/clients`)
  await page.getByRole('button', { name: /New/ }).click()
  await page.getByRole('dialog').getByRole('checkbox').first().check()
  const secret = page.getByText('x-api-key:')
  await doubleClick(page, page.getByRole('button', { name: /^Create/ }), secret)
  await page.mouse.click(5, 5)
  await page.keyboard.press('Escape')
  await expect(secret).toBeVisible()
})

test.describe('in German', () => {
  test.use({ locale: 'de-DE' })

  test('a refusal names the field by its label', async ({ page, server }) => {
    await page.goto(server.link)
    const name = page.locator('[name=venueName]')
    await name.fill('  ')
    for (const field of await page.locator('[type=password]').all()) await field.fill('correct horse battery')
    await page.locator('[name=eventName]').fill('Gala')
    await page.locator('[type=submit]').click()
    const label = await name.evaluate((input) => input.labels[0].textContent)
    await expect(page.getByRole('alert')).toHaveText(`${label}: muss ausgefüllt werden.`)
    await expect(name).toBeFocused()
    await keepPicture(page, 'refused.png')
  })
})

test.describe('on a phone', () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 667 } })

  test('a double tap approves one applicant', async ({ page, server }) => {
    const event = await openSignedIn(page, server, '/desk')
    const manifest = await publishManifest({ api: server.api, event })
    for (const name of ['Ada King', 'Bo Young']) await (await applicantFor(manifest)).submit({ name })
    await page.clock.install()
    await button(page, 'Review applications').tap()
    const { x, y } = await button(page, 'Approve').boundingBox()
    await button(page, 'Approve').tap({ trial: true })
    // However slow this machine is, both taps fall within a double tap's time.
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 1000))
    await page.touchscreen.tap(x + 20, y + 20)
    await expect(page.getByRole('dialog')).toContainText('Bo Young')
    await keepPicture(page, 'next.png')
    const next = await button(page, 'Approve').boundingBox()
    const [spotX, spotY] = [x + 25, Math.max(y + 20, next.y + 2)]
    await page.touchscreen.tap(spotX, spotY)
    await page.clock.resume()
    await page.getByLabel('Name on the pass').fill('Bo Old')
    await button(page, 'Approve').tap()
    await expect(page.getByText('No application is waiting.')).toBeVisible()
    const { items } = await server.api.get(`/v1/events/${event.id}/passes`)
    expect(items.map(({ name }) => name)).toEqual(['Bo Old', 'Ada King'])
  })
})
