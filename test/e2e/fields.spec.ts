import { expect, test } from './fixtures.ts'
import { expectAccessible, keepPicture, signIn } from './support/screens.ts'

const tap = (page, name) => page.getByRole('button', { name, exact: true }).click()

test('a field that is ticked for the phone is on the pass, which gets in on each night that admits it', async ({
  page,
  server,
}) => {
  const { api, url } = server
  const { event } = await api.setUp()
  const path = `/v1/events/${event.id}`
  await api.patch(path, { startsAt: '2031-03-07T19:30', endsAt: '2031-03-07T23:00', place: 'Great Hall' })
  const fields = { Seat: 'Row B, 4', Diet: 'Nut allergy', 'Ticket secret': 'made-up' }
  const pass = await api.post(`${path}/passes`, { name: 'Ada Okafor', tier: 'Balcony', fields })

  await page.goto(`${url}/admin/events/${event.id}/guests`)
  await signIn(page)
  const card = page.getByRole('region', { name: 'Fields' })
  const row = (name) => card.getByRole('group', { name, exact: true })
  await row('Seat').getByLabel('Pass on the phone').check()
  await row('Seat').getByLabel('Door staff').check()
  await expect(row('Ticket secret')).toContainText('Never shown')
  await card.getByText('Add a field').click()
  for (const label of ['Compnay', 'Company']) {
    await card.getByLabel('Name of the field').fill(label)
    await tap(card, 'Add field')
    await expect(row(label)).toBeVisible()
  }
  await tap(row('Compnay'), 'Remove')
  await row('Company').getByLabel('Badge').check()
  await expect
    .poll(async () => (await api.get(path)).shownFields)
    .toEqual({ Seat: ['verdict', 'claim'], Company: ['badge'] })
  await expectAccessible(page)
  await keepPicture(card, 'fields.png')
  await page.setViewportSize({ width: 360, height: 700 })
  await keepPicture(card, 'fields-narrow.png')

  await page.goto(pass.walletUrl)
  await tap(page, 'Add to this phone')
  const ticket = page.getByRole('article')
  await expect(ticket).toContainText(/Mar 7, 2031, 19:30 – 23:00\s*Great Hall.*Seat\s*Row B, 4/s)
  await expect(ticket).not.toContainText('Nut allergy')
  await keepPicture(page, 'pass.png')

  for (const isFirst of [true, false]) {
    const night = await api.post('/v1/events', {
      name: 'Friday',
      timeZone: 'Europe/Berlin',
      alsoAdmits: [event.id],
    })
    if (!isFirst) {
      await page.goto((await api.post(`/v1/events/${night.id}/passes`, { name: 'Bo Okafor' })).walletUrl)
      await tap(page, 'Add to this phone')
      await expect(ticket).toContainText('Bo Okafor')
    }
    const { uri } = await api.post(`/v1/locks/${night.lockId}/challenges`)
    await page.goto(uri)
    // Last night's entry does not mark it as checked in tonight.
    if (!isFirst) await page.getByRole('radio', { name: 'Ada Okafor Winter Concert Balcony' }).check()
    await keepPicture(page, 'door.png')
    await tap(page, 'Check in')
    await expect
      .poll(async () => (await api.get(`/v1/locks/${night.lockId}/verdicts`)).items)
      .toMatchObject([{ decision: 'admit', pass: { id: pass.id } }])
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Welcome')
  }
})
