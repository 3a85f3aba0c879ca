import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import playwright from '@playwright/test'
import { findProgram, missingProgram } from '../host.ts'
import type { Browser } from './browser.ts'

const WHOLE = ['chromium', 'chromium-browser', 'google-chrome']

/** The headless shell starts sooner, but has no warning page. */
const programFor = (needsWarning) =>
  findProgram(...(needsWarning ? [] : ['chromium-headless-shell']), ...WHOLE)

function installRoots(host, roots) {
  const folder = join(host.home, '.pki/nssdb')
  mkdirSync(folder, { recursive: true })
  host.run('certutil', ['-d', `sql:${folder}`, '-N', '--empty-password'])
  for (const [index, root] of roots.entries())
    host.run('certutil', [
      '-d',
      `sql:${folder}`,
      '-A',
      '-n',
      `root ${index}`,
      '-t',
      'C,,',
      '-i',
      host.write('root.pem', root),
    ])
}

export const chromium: Browser = {
  name: 'Chromium',

  whyNot(trust) {
    if (!programFor(trust.includes('accepted'))) return 'chromium is not installed'
    return trust.includes('roots') ? missingProgram('certutil') : undefined
  },

  async launch(host, { roots, accepted }) {
    if (roots) installRoots(host, roots)
    const context = await playwright.chromium.launchPersistentContext(join(host.home, 'chromium'), {
      executablePath: host.launcher(programFor(accepted)),
      env: host.env,
      args: [
        '--disable-gpu',
        '--no-proxy-server',
        '--use-fake-device-for-media-stream',
        '--use-fake-ui-for-media-stream',
      ],
      viewport: { width: 360, height: 740 },
      locale: 'en-GB',
    })
    const [page] = context.pages()

    async function navigate(go) {
      // The error page comes a moment after the error, and would interrupt the next navigation.
      const shown = page.waitForEvent('framenavigated').catch(() => {})
      try {
        await go()
      } catch (error) {
        await shown
        if (!accepted || !error.message.includes('ERR_CERT_AUTHORITY_INVALID')) throw error
        await page.click('#details-button')
        await page.click('#proceed-link')
        await page.waitForURL(({ hostname }) => hostname === accepted.hostname)
      }
    }

    return {
      open: (url) => navigate(() => page.goto(url)),
      reload: () => navigate(() => page.reload()),
      evaluate: (work, input) => page.evaluate(work, input),
      screenshot: () => page.screenshot(),
      close: () => context.close(),
    }
  },
}
