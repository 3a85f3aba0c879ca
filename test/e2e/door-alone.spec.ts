import { join } from 'node:path'
import { expect, test } from './fixtures.ts'
import { scan, verdict } from './support/screens.ts'

const button = (within, name) => within.getByRole('button', { name, exact: true })
const unsent = (page, count) => expect(page.locator(`[data-unsent="${count}"]`)).toBeVisible()

/** All that the page has in IndexedDB, as text. */
function stored(page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)))
    const records = []
    for (const { name } of await indexedDB.databases()) {
      const database = await result(indexedDB.open(name))
      for (const store of database.objectStoreNames)
        records.push(await result(database.transaction(store).objectStore(store).getAll()))
      database.close()
    }
    return JSON.stringify(records)
  })
}

test('a phone keeps its entries through a reload and a closed browser, hands them in once, and is wiped', async ({
  playwright,
  launchOptions,
  dataDir,
  server,
}) => {
  const { api, url } = server
  const { event } = await api.setUp()
  const issue = (name) => api.post(`/v1/events/${event.id}/passes`, { name, email: 'made-up@example.org' })
  const [ada, ben, cy] = [await issue('Ada Online'), await issue('Ben Alone'), await issue('Cy Twice')]
  const dee = await issue('Dee Erased')
  const openBrowser = (offline) =>
    playwright.chromium.launchPersistentContext(join(dataDir, 'phone'), { ...launchOptions, offline })

  let browser = await openBrowser(false)
  try {
    let page = await browser.newPage()
    await page.goto((await api.post('/v1/pairings', { name: 'North phone', role: 'door' })).url)
    await expect(page.locator('[data-ready]')).toBeVisible()
    await page.evaluate(() => navigator.serviceWorker.ready)
    expect(await stored(page)).toContain('Dee Erased')
    expect(await stored(page)).not.toContain('example.org')
    await api.delete(`/v1/passes/${dee.id}/personal-data`)
    await expect.poll(() => stored(page)).not.toContain('Dee Erased')

    await scan(page, ada.code)
    await expect(verdict(page, 'admit')).toContainText('Ada Online')
    await server.kill()
    await scan(page, ben.code)
    await expect(verdict(page, 'admit')).toHaveText(/Ben Alone.*Decided alone/s)
    await page.reload()
    await unsent(page, 1)
    await scan(page, cy.code)
    await expect(verdict(page, 'admit')).toContainText('Cy Twice')
    await browser.close()

    browser = await openBrowser(true)
    const first = await browser.newPage()
    await (await browser.newCDPSession(first)).send('Network.clearBrowserCache')
    await first.goto(`${url}/door`)
    await unsent(first, 2)
    page = await browser.newPage()
    await page.goto(`${url}/door`)
    await expect(first.getByText('The door is open in another tab.')).toBeVisible()
    await first.close()
    await expect(page.locator('[data-ready]')).toBeVisible()
    for (const { code, name } of [ada, ben]) {
      await scan(page, code)
      await expect(verdict(page, 'deny')).toHaveText(new RegExp(`Already used.*${name}`, 's'))
    }
    await button(page, 'Next guest').click()

    // The decoder had never been used, and answers for a blank picture.
    const codes = await page.evaluate(async () => {
      const kept = await (await caches.open('gatehouse-door')).keys()
      const worker = new Worker(kept.find(({ url }) => url.includes('decode.worker')).url, { type: 'module' })
      worker.postMessage({ photo: await createImageBitmap(new ImageData(64, 64)) })
      return new Promise((done) => (worker.onmessage = worker.onerror = ({ data }) => done(data)))
    })
    expect(codes).toEqual([])

    await server.start()
    await api.post(`/v1/locks/${event.lockId}/scans`, { code: cy.code })
    await browser.setOffline(false)
    await unsent(page, 0)
    const { items } = await api.get(`/v1/locks/${event.lockId}/verdicts`)
    const admitted = items.filter(({ decision }) => decision === 'admit').map(({ pass }) => pass.name)
    expect(admitted.sort()).toEqual(['Ada Online', 'Ben Alone', 'Cy Twice', 'Cy Twice'])
    await expect.poll(async () => (await api.get('/v1/anomalies')).items.length).toBe(1)

    await button(page, 'Menu').click()
    await button(page, 'Sign out').click()
    await button(page.getByRole('dialog'), 'Sign out').click()
    await expect(page.getByText('Scan a pairing code')).toBeVisible()
    await expect.poll(() => stored(page)).not.toMatch(/Ada Online|secret|passId/)
  } finally {
    await browser.close()
  }
})
