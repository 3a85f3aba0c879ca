import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

test('a manager finds, edits, adds and changes guests in the table', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  const issue = (guest) => server.api.post(`/v1/events/${event.id}/passes`, guest)
  const madeUp = [
    'Ruth Goldsmith',
    'Katherine Okafor',
    ...Array.from({ length: 78 }, (_, n) => `Visitor ${n + 10}`),
  ]
  const passes = await Promise.all(
    madeUp.map((name, n) =>
      issue({ name, tier: 'Stalls', email: `guest${n}@example.org`, fields: { Seat: `A${n + 1}` } }),
    ),
  )
  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: passes[0].code })
  await server.api.post(`/v1/passes/${passes[2].id}/status`, { status: 'revoked' })
  await goTo(page, 'Events', event.name, 'Guests')
  const part = page.getByRole('region', { name: 'Guests', exact: true })
  const guest = (name) => part.getByRole('button', { name, exact: true })
  const dialog = page.getByRole('dialog')

  await expect(part.getByRole('row', { name: /Ruth Goldsmith Inside Stalls A1/ })).toBeVisible()
  await expect(guest('Visitor 87')).toHaveCount(0)
  await guest('Katherine Okafor').press('End')
  await expect(guest('Visitor 87')).toBeFocused()
  await expect(guest('Visitor 87')).toBeInViewport()
  await page.keyboard.press('Home')
  await page.keyboard.press('ArrowDown')
  await expect(guest('Ruth Goldsmith')).toBeFocused()
  await page.keyboard.press('Enter')
  await dialog.getByLabel('Full name').fill('Ruth Silversmith')
  await keepPicture(page, 'edit.png')
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expect(guest('Ruth Silversmith')).toBeFocused()

  await part.getByRole('button', { name: 'Seat' }).click()
  await expect(part.getByRole('rowheader').first()).toHaveText('Ruth Silversmith')
  await part.getByLabel('Search guests').fill('visitor')
  await expect(part.getByText('78 guests')).toBeVisible()
  await part.getByLabel('Select all that match').check()
  await part.getByRole('button', { name: 'Change selected' }).click()
  await dialog.getByLabel('What to do').selectOption('Put on hold')
  await keepPicture(page, 'change.png')
  await dialog.getByRole('button', { name: 'Put on hold' }).dblclick()
  await expect(part.getByText(/Done: 77\.\s*Refused: 1\. This pass has been revoked/)).toBeVisible()
  await expect(part.getByText('1 of 78 selected')).toBeVisible()
  await expect(part.getByRole('row', { name: /Visitor 11 On hold/ })).toBeVisible()
  await expectAccessible(page)
  await keepPicture(page, 'table.png', { fullPage: true })

  await page.setViewportSize({ width: 360, height: 740 })
  await part.getByLabel('Search guests').fill('')
  await part.getByLabel('State').selectOption('Not arrived')
  await part.getByRole('button', { name: 'Add a guest' }).click()
  await dialog.getByLabel('Full name').fill('Ada King')
  await dialog.getByRole('button', { name: 'Add a guest' }).click()
  await expect(part.getByText('79 guests')).toBeVisible()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await keepPicture(page, 'phone.png', { fullPage: true })
})
