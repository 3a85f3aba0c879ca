import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, openSignedIn } from './support/screens.ts'

test('staff switch who gets in before they import', async ({ page, server }) => {
  const event = await openSignedIn(page, server, '/admin')
  await goTo(page, 'Events', event.name, 'Guests')
  const buffer = Buffer.from('Name,Quantity,Will you attend?\nAda King,2,Yes\nBo Berg,1,No\nCy Moss,1,Maybe')
  await page.getByLabel('Drop a file').setInputFiles({ name: 'answers.csv', mimeType: 'text/csv', buffer })
  const answers = page.getByRole('group', { name: 'Who gets in, by “Will you attend?”' })
  await expect(answers.getByRole('switch', { name: 'No' })).not.toBeChecked()
  const maybe = answers.getByRole('switch', { name: 'Maybe' })
  await expect(maybe).toHaveAccessibleDescription('Gets in · Rows: 1 · Please check')
  await maybe.click()
  await expect(maybe).toHaveAccessibleDescription('Does not get in · Rows: 1')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(page.getByText('The guests are imported.')).toBeVisible()
  const { items } = await server.api.get(`/v1/events/${event.id}/passes`)
  expect(items.map(({ name }) => name).sort()).toEqual(['Ada King', 'Ada King +1'])
})
