import { once } from 'node:events'
import { globSync } from 'node:fs'
import { missingProgram } from '../host.ts'
import type { Browser } from './browser.ts'
import { webDriverTab } from './webdriver.ts'

const DRIVER_PORT = 4444
const DISPLAY = ':77'
/** WebKitGTK has no roots in its profile. It reads this file, through GnuTLS. */
const SYSTEM_ROOTS = '/etc/ssl/certs/ca-certificates.crt'

const miniBrowser = () => globSync('/usr/lib/*/webkit2gtk-*/MiniBrowser')[0]

/** Its only socket is an abstract one, which belongs to the host's network. */
async function startDisplay(host) {
  const args = [DISPLAY, '-screen', '0', '480x900x24', '-nolisten', 'unix', '-nolock', '-displayfd', '1']
  await once(host.spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] }).stdout, 'data')
}

/** Safari's engine, as WebKitGTK. Its TLS is not Apple's. */
export const webkit: Browser = {
  name: 'WebKit',

  whyNot: () =>
    missingProgram('WebKitWebDriver', 'Xvfb') ?? (miniBrowser() ? undefined : 'MiniBrowser is not installed'),

  async launch(host, { roots, accepted }) {
    if (roots) host.overlay(SYSTEM_ROOTS, roots.join(''))
    await startDisplay(host)
    // Without a graphics card, compositing would emulate one.
    const env = { DISPLAY, WEBKIT_DISABLE_COMPOSITING_MODE: '1', NO_AT_BRIDGE: '1' }
    host.spawn('WebKitWebDriver', [`--port=${DRIVER_PORT}`], { env })
    // This makes the same exception as the browser's own dialog, which WebDriver cannot reach.
    const certificates = accepted && [
      { host: accepted.hostname, certificateFile: host.write('accepted.pem', accepted.certificate) },
    ]
    const args = ['--automation', '--enable-media-stream=true', '--enable-mock-capture-devices=true']
    return webDriverTab(await host.reach(DRIVER_PORT), {
      'webkitgtk:browserOptions': { binary: miniBrowser(), args, certificates },
    })
  },
}
