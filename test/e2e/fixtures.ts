import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base } from '@playwright/test'
import { hasElectron, launchElectron } from './support/electron.ts'
import { freePort, ServerProcess } from './support/server.ts'

export { expect } from '@playwright/test'
export { VENUE } from './support/api.ts'

export const test = base.extend({
  /** `test.use({ publicHost: 'door.test' })` puts that name in QR codes. The browser maps it to loopback. */
  publicHost: [undefined, { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  dataDir: async ({}, use) => {
    const folder = await mkdtemp(join(tmpdir(), 'gatehouse-e2e-'))
    await use(folder)
    await rm(folder, { recursive: true, force: true, maxRetries: 5 })
  },

  /** A server that is not set up yet: `{url, publicUrl, link, api, kill(), start()}`. */
  server: async ({ dataDir, publicHost }, use) => {
    const server = new ServerProcess({ dataDir, port: await freePort(), publicHost })
    await server.start()
    await use(server)
    await server.kill()
  },

  /**
   * A first start, with its window on the set-up screen: `{page, url, api}`, and `app` under Electron.
   * It has a server of its own, so a test takes either this or `server`.
   */
  kiosk: async ({ dataDir, browser }, use) => {
    const port = await freePort()
    if (hasElectron) {
      const kiosk = await launchElectron({ dataDir, port })
      await use(kiosk)
      // Closing the window would ask for the staff password.
      await kiosk.app.evaluate(({ app }) => app.exit()).catch(() => {})
      return
    }
    const server = new ServerProcess({ dataDir, port })
    await server.start()
    const context = await browser.newContext()
    const page = await context.newPage()
    await page.goto(server.link)
    await use({ page, url: server.url, api: server.api })
    await context.close()
    await server.kill()
  },
})
