import { HOUR } from '../../shared/base/clock.ts'
import { expect, test } from './fixtures.ts'
import { keepPicture, openDoor, scan, signIn, verdict } from './support/screens.ts'

const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString()

test('a kiosk screen and a phone stay with tonight, and keep their door on the next night', async ({
  page,
  server,
  browser,
}) => {
  const { api } = server
  const { event, issue } = await openDoor(page, server)
  const path = `/v1/events/${event.id}`
  await api.patch(path, {
    startsAt: inHours(-1),
    endsAt: inHours(3),
    place: 'Great Hall',
    shownFields: { Seat: ['screen'], Diet: ['verdict'] },
  })
  await api.post(`${path}/locks`, { name: 'Side door' })
  const phone = await (await browser.newContext({ viewport: { width: 360, height: 740 } })).newPage()
  await phone.goto(`${server.url}/desk`)
  await signIn(phone)
  const picker = phone.getByLabel('Door', { exact: true })
  await picker.selectOption({ label: 'Side door' })

  const next = await api.post(`${path}/copies`, { startsAt: inHours(23), name: 'Second night' })
  await api.post(`/v1/events/${next.id}/repeats`, { until: inHours(20 * 7 * 24).slice(0, 10) })
  await expect(page.getByText('Great Hall')).toBeVisible()
  await keepPicture(page, 'screen.png')
  await scan(
    page,
    (await issue({ name: 'Ada Lovelace', tier: 'VIP', fields: { Seat: 'Row F, 12', Diet: 'Vegan' } })).code,
  )
  await expect(verdict(page, 'admit')).toContainText('Row F, 12')
  await keepPicture(page, 'verdict.png')
  await expect(verdict(page, 'admit')).not.toContainText('Vegan')

  await api.patch(path, { startsAt: inHours(-25), endsAt: inHours(-21) })
  await api.patch(`/v1/events/${next.id}`, { startsAt: inHours(-1), endsAt: inHours(3) })
  await expect(page.getByRole('heading', { name: 'Second night' })).toBeVisible()
  await expect(phone.getByRole('heading', { name: 'Second night' })).toBeVisible()
  await expect(picker.locator(':checked')).toContainText('Side door')
  await keepPicture(phone, 'phone.png')

  // Staff who pick last night mean it.
  await picker.selectOption({ label: 'Another event…' })
  await phone.getByLabel('Find an event').fill('winter')
  await keepPicture(phone, 'search.png')
  await phone.getByRole('button', { name: /Winter Concert.*Main door/ }).click()
  await expect(phone.getByRole('heading', { name: 'Winter Concert' })).toBeVisible()
})
