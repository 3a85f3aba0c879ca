import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })

async function doorPhone(browser, { api }, name) {
  const { url } = await api.post('/v1/pairings', { name, role: 'door' })
  const page = await (await browser.newContext({ viewport: { width: 360, height: 700 } })).newPage()
  await page.goto(url)
  return page
}

test('two people call the roll, one of them with a bad connection', async ({ page, browser, server }) => {
  const event = await openSignedIn(page, server, '/desk')
  const { api } = server
  for (const name of ['Zoë Łukasik', 'Ada King', 'Ben Ode']) {
    const { code } = await api.post(`/v1/events/${event.id}/passes`, { name, tier: 'Standing' })
    await api.post(`/v1/locks/${event.lockId}/scans`, { code })
  }
  await api.post(`/v1/locks/${event.lockId}/counts`, { change: 4 })
  const phone = await doorPhone(browser, server, 'Side door')
  await button(phone, 'Roll call').click()
  await button(phone, 'Start roll call').click()
  await expect(phone.getByText('Also inside, without a name: 4')).toBeVisible()
  await page.getByRole('button', { name: /roll call$/ }).click()
  await page.getByRole('checkbox', { name: 'Ada King' }).click()
  await expect(phone.getByRole('checkbox', { name: 'Ada King' })).toBeChecked()
  await keepPicture(phone, 'roll-phone.png')
  await expectAccessible(phone)

  await phone.context().setOffline(true)
  await phone.getByLabel('Find a name').fill('luk zoe')
  await phone.getByRole('dialog').getByRole('checkbox').click()
  await expect(phone.locator('[data-unsent]')).toContainText('Unsent: 1')
  await phone.context().setOffline(false)
  await expect(button(page, '1 Missing')).toBeVisible()
  await page.getByRole('checkbox', { name: 'Zoë' }).click()
  await expect(button(phone, '2 Missing')).toBeVisible()
  await button(page, 'Hide ticked').click()
  await expect(page.getByRole('checkbox', { name: 'Ada King' })).toBeHidden()

  const saved = page.waitForEvent('download')
  await button(page, 'PDF').click()
  await (await saved).saveAs(test.info().outputPath('roll.pdf'))
  await button(page, 'End roll call').click()
  await button(page.getByRole('dialog', { name: 'End the roll call' }), 'End roll call').click()
  await expect(phone.getByText(/Ended .* by admin/)).toBeVisible()
  await page.goto(`${server.url}/admin/events/${event.id}/reports`)
  await expect(page.getByRole('region', { name: 'Roll calls' })).toContainText('Missing: 2')
})

test('a manager sets prices, a door phone sells, and the cash-up agrees', async ({
  page,
  browser,
  server,
}) => {
  const event = await openSignedIn(page, server, '/admin')
  await expect(page.getByRole('navigation').first()).toBeVisible()
  await page.goto(`${server.url}/admin/events/${event.id}/doors`)
  for (const [name, amount] of [
    ['Standard', '12.5'],
    ['Student', '8'],
  ]) {
    await button(page, 'Add a price').press('Enter')
    await page.getByLabel('Name of the price').last().fill(name)
    await page.getByLabel('Amount (EUR)').last().fill(amount)
  }
  await page.getByLabel('Door staff may sell').check()
  await button(page, 'Save prices').click()
  await expect(page.getByText('Prices saved.')).toBeVisible()
  await keepPicture(page, 'prices.png', { fullPage: true })
  await server.api.patch(`/v1/locks/${event.lockId}`, { rules: { capacity: 2 } })

  const phone = await doorPhone(browser, server, 'Side door')
  await button(phone, 'Sell').click()
  const till = phone.getByRole('region', { name: 'Walk-ups' })
  await button(till, 'Standard · €12.50 · Cash').dblclick()
  await expect(till).toContainText('Sold and checked in')
  await phone.route('**/sales', (route) => route.fetch().then(() => route.abort()), { times: 1 })
  await button(till, 'Student · €8.00 · Card').click()
  await button(till, 'Try again').click()
  await button(till, 'Take back').click()
  await expect(till).toContainText('Taken back.')

  const steps = [{ id: 'id', kind: 'confirm', text: 'ID seen' }]
  await server.api.patch(`/v1/locks/${event.lockId}`, { steps })
  await button(till, 'Standard · €12.50 · Card').click()
  await keepPicture(phone, 'step-phone.png')
  await phone.getByRole('button', { name: /Confirm|Yes/ }).click()
  await expect(till).toContainText('Sold and checked in')
  await expect(phone.getByRole('region', { name: 'My cash-up' })).toContainText('Walk-ups: 2 · Taken back: 1')
  await keepPicture(phone, 'till-phone.png', { fullPage: true })
  await expectAccessible(phone)
  await button(till, 'Student · €8.00 · Cash').click()
  await expect(till).toContainText('Nothing was sold')

  await page.goto(`${server.url}/admin/events/${event.id}/reports`)
  await expect(page.getByRole('row', { name: /Side door.*€/ })).toContainText(/€12.50\s*€12.50\s*€25.00/)
  await keepPicture(page, 'reports.png', { fullPage: true })
})
