import { apiOf } from '../support/api.ts'
import { codesIn, hasPoppler, textIn } from '../support/pdf.ts'
import { expect, test } from './fixtures.ts'
import { CLIENT_ENV } from './support/api.ts'
import { expectAccessible, keepPicture, signIn } from './support/screens.ts'

test.skip(!hasPoppler, 'needs poppler-utils')

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><circle cx="5" cy="5" r="5" fill="#c22"/>
  <rect x="12" y="2" width="18" height="6"/></svg>`

test('a manager puts a company and the logo on badges, and moves them', async ({ page, server }) => {
  const client = {
    client_id: CLIENT_ENV.GATEHOUSE_CLIENT_ID,
    client_secret: CLIENT_ENV.GATEHOUSE_CLIENT_SECRET,
  }
  const api = apiOf(server.url, (await apiOf(server.url).post('/auth/token', client)).access_token)
  const { event } = await server.api.setUp()
  const path = `/v1/events/${event.id}`
  await api.call('PUT', '/v1/branding/logo', Buffer.from(LOGO))
  await api.patch(path, { startsAt: '2097-03-05T19:30', endsAt: '2097-03-05T23:00', place: 'Main hall' })
  const fields = { Company: 'Made-up Works', Seat: 'F12' }
  const pass = await api.post(`${path}/passes`, { name: 'Ada Lovelace', fields })
  const badge = async () => (await api.call('GET', `/v1/passes/${pass.id}/badge`)).bytes
  const saved = async (label) =>
    (await api.get(`${path}/layouts/badge`)).layout?.items.find(
      (item) => (item.label ?? item.shows) === label,
    )
  const button = (name) => page.getByRole('button', { name, exact: true })
  const tick = (name) => page.getByRole('checkbox', { name, exact: true })
  const preview = page.getByRole('img', { name: 'Preview with a made-up guest' })

  await page.goto(`${server.url}/admin/events/${event.id}/tickets`)
  await signIn(page)
  await tick('Company').check()
  await expect(button('Company')).toBeVisible()
  expect(textIn(await badge())).toContain('Made-up Works')

  await button('Company').press('ArrowRight')
  await expect.poll(() => saved('Company')).toBeDefined()
  const first = await saved('Company')
  await page.keyboard.press('Shift+ArrowLeft')
  await page.getByLabel('Alignment').selectOption('right')
  await expect.poll(() => saved('Company')).toMatchObject({ width: first.width - 1, align: 'right' })

  await tick('Logo').check()
  await expect(preview).toHaveAttribute('src', /image%2Fjpeg/)
  const code = await saved('code')
  await button('QR code').hover()
  await page.mouse.down()
  await button('Name').hover()
  await page.mouse.up()
  await expect.poll(async () => (await saved('code')).x).toBeLessThan(code.x - 20)
  const pdf = await badge()
  expect(await codesIn(pdf, 203)).toEqual([pass.code])
  expect(`${pdf}`).toContain('/DCTDecode')
  await button('Undo').click()
  await expect.poll(async () => (await saved('code')).x).toBeGreaterThan((await saved('name')).x)
  await button('Company').click()
  await expectAccessible(page)
  await keepPicture(page, 'badge.png', { fullPage: true })

  await tick('Company').uncheck()
  await expect(button('Company')).toBeHidden()
  expect(textIn(await badge())).not.toContain('Made-up Works')

  await page.setViewportSize({ width: 360, height: 740 })
  await button('Ticket').click()
  await tick('Seat').check()
  await button('Seat').click()
  await expect(preview).toBeVisible()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await keepPicture(page, 'ticket.png', { fullPage: true })
})
