import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { test as base } from '@playwright/test'
import { PROJECT_ROOT } from '../e2e/support/server.ts'
import { apiOf, CLIENT, signedInApi } from '../support/api.ts'
import { SETUP } from '../support/venue.ts'
import type { Browser, Tab, Trust } from './browsers/browser.ts'
import { Host, missingProgram, whyNoHosts } from './host.ts'
import { KIOSK_ADDRESS, Link } from './link.ts'

export { expect } from '@playwright/test'

const PORT = 4682

/** The ways in which a phone comes to the kiosk, with what its browser must be able to trust. */
export const WAYS = {
  'plain http': [],
  'the accepted warning': ['accepted'],
  'the installed root': ['roots'],
}

export const whyNot = (browser: Browser, way) =>
  whyNoHosts() ?? browser.whyNot(WAYS[way]) ?? missingProgram('openssl')

export const test = base.extend({
  /** Two hosts, and the link between them. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  wifi: async ({}, use) => {
    const [kiosk, phone] = await Promise.all([Host.start(), Host.start()])
    try {
      await use({ kiosk, phone, link: new Link(kiosk, phone) })
    } finally {
      await Promise.all([kiosk.stop(), phone.stop()])
    }
  },

  /** The built server on the kiosk's host, set up for phones: `{api, event}`. */
  venue: async ({ wifi: { kiosk } }, use) => {
    const args = ['serve', '--data', join(kiosk.home, 'data'), '--port', `${PORT}`]
    const env = { GATEHOUSE_CLIENT_ID: CLIENT.id, GATEHOUSE_CLIENT_SECRET: CLIENT.secret }
    await kiosk.fork(join(PROJECT_ROOT, 'dist/server/cli/main.js'), args, env)
    const api = await signedInApi(await kiosk.reach(PORT))
    const { event } = await api.post('/v1/setup', { ...SETUP, phoneAccess: true })
    // Opening the port to phones has closed the connections so far, which a pipe is slow to pass on.
    await use({ api: apiOf(await kiosk.reach(PORT), api.token), event })
  },

  /** Starts a browser on the phone's host. */
  launch: async ({ wifi }, use, info) => {
    let tab: Tab | undefined
    await use(async (browser: Browser, trust: Trust) => (tab = await browser.launch(wifi.phone, trust)))
    async function leave() {
      if (info.status === 'failed' || process.env.GATEHOUSE_SCREENSHOTS)
        writeFileSync(info.outputPath('phone.png'), await tab.screenshot())
      await tab.close()
    }
    // A browser's own dialog blocks its driver. It then ends with its host.
    if (tab) await Promise.race([leave(), sleep(5000, undefined, { ref: false })])
  },

  /** Starts a browser and opens a pairing's link in it: `{tab, url}`. The `url` opens the same page again. */
  pair: async ({ wifi, venue: { api, event }, launch }, use) => {
    const trusts = {
      roots: async () => [await api.get('/staff-certificate.crt')],
      async accepted() {
        const certificate = wifi.phone.run(
          'sh',
          ['-c', `openssl s_client -connect ${KIOSK_ADDRESS}:${PORT} 2>&1 | openssl x509`],
          '',
        )
        return { hostname: KIOSK_ADDRESS, certificate }
      },
    }
    await use(async (browser: Browser, way) => {
      const [kind] = WAYS[way]
      const tab = await launch(browser, kind ? { [kind]: await trusts[kind]() } : {})
      const body = { name: 'Side door phone', role: 'door', lockId: event.lockId } as const
      const { url } = await api.send('POST /v1/pairings', { body })
      const link = kind ? url.replace('http:', 'https:') : url
      await tab.open(link)
      return { tab, url: link.split('#')[0] }
    })
  },
})
