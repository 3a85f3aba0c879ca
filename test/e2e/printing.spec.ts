import { readFileSync } from 'node:fs'
import { codesIn, hasPoppler, pageSizes } from '../support/pdf.ts'
import { expect, test } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import {
  doorCode,
  expectAccessible,
  keepPicture,
  openSignedIn,
  scan,
  signIn,
  verdict,
} from './support/screens.ts'

test.skip(!hasPoppler, 'needs poppler-utils')

/** Stands in for the print dialog. Gives what Chromium makes of the next document that is sent to it. */
async function watchPrinting(page) {
  const documents = []
  await page.exposeFunction('printed', (html) => documents.push(html))
  await page.addInitScript(() => (window.print = () => top.printed(frameElement.srcdoc)))
  return async () => {
    await expect.poll(() => documents.length, { timeout: 30_000 }).toBe(1)
    const sheet = await page.context().newPage()
    await sheet.setContent(documents.pop())
    const pdf = await sheet.pdf({ preferCSSPageSize: true })
    await sheet.close()
    return pdf
  }
}

async function downloaded(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()])
  return readFileSync(await file.path())
}

test('staff print tickets, sheets and badges, and the door prints on admission', async ({ page, server }) => {
  test.slow()
  const nextPrint = await watchPrinting(page)
  const button = (name) => page.getByRole('button', { name, exact: true })
  const event = await openSignedIn(page, server, '/desk')
  await page.getByLabel('Guest’s name').fill('محمد Smith')
  await page.getByRole('button', { name: 'New pass for' }).click()
  await expect(page.getByLabel('Tier')).toBeFocused()
  await page.keyboard.press('Enter')
  const code = await page.locator('.printed code').textContent()
  await button('Print ticket').click()
  expect(await codesIn(await nextPrint())).toEqual([code])
  expect(await codesIn(await downloaded(page, button('Badge PDF')), 203)).toEqual([code])
  await keepPicture(page, 'desk.png', { fullPage: true })

  const other = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Grace Hopper', tier: 'Crew' })
  await page.goto(`${server.url}/admin/printing`)
  await page.getByLabel('Badge size').selectOption('89x36')
  await page.getByLabel('Print a badge on admission').selectOption('first')
  await button('Save').click()
  await expect(page.getByText('Saved')).toBeVisible()
  await button('Print a test badge').click()
  expect(pageSizes(await nextPrint())).toEqual([[89, 36]])
  await goTo(page, 'Events', event.name, 'Tickets')
  await page.getByLabel('Guests', { exact: true }).selectOption('chosen')
  await page.getByLabel('Find a guest').fill('hopper grace')
  await expect(page.getByLabel('Smith')).toBeHidden()
  await page.getByLabel('Grace Hopper').check()
  await page.getByLabel('Find a guest').fill('smith')
  await expect(page.getByLabel('Smith')).toBeVisible()
  await expect(page.getByLabel('Grace Hopper')).toBeChecked()
  expect(await codesIn(await downloaded(page, button('Download PDF')))).toEqual([other.code])
  await expectAccessible(page)
  await keepPicture(page, 'admin.png', { fullPage: true })

  await page.goto(`${server.url}/desk`)
  await expect(page.getByLabel('Guest’s name')).toBeVisible()
  const atDesk = await server.api.post(`/v1/events/${event.id}/passes`, { name: 'Dee Roy' })
  await scan(page, atDesk.code)
  expect(await codesIn(await nextPrint(), 203)).toEqual([atDesk.code])

  await page.goto(`${server.url}/kiosk`)
  await expect(doorCode(page)).toBeVisible()
  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code })
  await expect(verdict(page, 'admit')).toBeVisible()
  expect(await codesIn(await nextPrint(), 203)).toEqual([code])

  await page.route('**/badges', (route) =>
    route.fulfill({ status: 503, json: { error: 'print_busy', message: 'Too busy.' } }),
  )
  await server.api.post(`/v1/locks/${event.lockId}/scans`, { code: other.code })
  await expect(page.getByText('The badge did not print')).toBeVisible()
  await expect
    .poll(() => server.api.get('/v1/printing/failures'))
    .toMatchObject({ items: [{ name: 'Grace Hopper', cause: 'Too busy.' }] })
  await page.goto(`${server.url}/admin/printing`)
  await signIn(page)
  await button('Print again').click()
  expect(await codesIn(await nextPrint(), 203)).toEqual([other.code])
  await expect(button('Print again')).toBeHidden()
})
