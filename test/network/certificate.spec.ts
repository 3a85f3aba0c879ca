import { createPrivateKey, X509Certificate } from 'node:crypto'
import { join } from 'node:path'
import { keyPair } from '../../server/credentials/certify.ts'
import { newRoot } from '../../server/operations/https/staff/certify.ts'
import { certify } from '../support/tls.ts'
import { BROWSERS } from './browsers/index.ts'
import { hasServiceWorker } from './door-page.ts'
import { expect, test, whyNot } from './fixtures.ts'
import { KIOSK_ADDRESS } from './link.ts'

/** Both are kept for examples (RFC 2606, RFC 5737), and here lead to the kiosk's host. */
const OTHER_NAME = 'bank.example'
const OTHER_ADDRESS = '198.51.100.7'
/** The one name that the root permits. GnuTLS wants a leaf to have a name beside its address. */
const NOBODY = 'gatehouse.invalid'

/** WebKit's warning is a dialog, whose words a driver cannot read. */
const WARNING = /ERR_CERT_|stopped short/

const abilities = () => ({ secure: isSecureContext, camera: !!navigator.mediaDevices?.getUserMedia })

function describeWay(browser, way, define) {
  test.describe(`${browser.name} with ${way}`, () => {
    const obstacle = whyNot(browser, way)
    test.skip(!!obstacle, obstacle)
    define(way)
  })
}

for (const browser of BROWSERS) {
  describeWay(browser, 'plain http', (way) => {
    test('has no camera', async ({ pair }) => {
      const { tab } = await pair(browser, way)
      expect(await tab.evaluate(abilities)).toEqual({ secure: false, camera: false })
    })

    test("is warned of the kiosk's certificate", async ({ pair }) => {
      const { tab, url } = await pair(browser, way)
      await expect(tab.open(url.replace('http:', 'https:'))).rejects.toThrow(WARNING)
    })
  })

  describeWay(browser, 'the accepted warning', (way) => {
    test('has the camera', async ({ pair }) => {
      const { tab } = await pair(browser, way)
      expect(await tab.evaluate(abilities)).toEqual({ secure: true, camera: true })
    })
  })

  describeWay(browser, 'the installed root', (way) => {
    test('has the camera and a service worker', async ({ pair }) => {
      const { tab } = await pair(browser, way)
      expect(await tab.evaluate(abilities)).toEqual({ secure: true, camera: true })
      await expect.poll(() => tab.evaluate(hasServiceWorker)).toBe(true)
    })

    for (const other of [OTHER_NAME, OTHER_ADDRESS])
      test(`refuses ${other}, although the root's key has vouched for it`, async ({ wifi, launch }) => {
        const { key, cert } = await newRoot('Made-up venue', Date.now())
        const venueRoot = {
          cert,
          subject: new X509Certificate(cert).subject,
          keys: keyPair(createPrivateKey(key)),
        }
        // The same site opens under a root with no constraint, so that nothing else can be why it is refused.
        const freeRoot = await certify({ authority: 'Made-up root' })
        const cases = [
          { issuer: venueRoot, name: KIOSK_ADDRESS, opens: true },
          { issuer: freeRoot, name: other, opens: true },
          // Last, since WebKit's warning stays open.
          { issuer: venueRoot, name: other, opens: false },
        ].map((site, index) => ({ ...site, port: 8440 + index }))
        const sites = await Promise.all(
          cases.map(async ({ issuer, name, port }) => ({
            port,
            ...(await certify({ names: [name, NOBODY], issuer })),
          })),
        )
        wifi.kiosk.run('ip', ['address', 'add', OTHER_ADDRESS, 'dev', 'lo'])
        wifi.phone.overlay('/etc/hosts', `127.0.0.1 localhost\n${KIOSK_ADDRESS} ${OTHER_NAME}\n`)
        await wifi.kiosk.fork(join(import.meta.dirname, 'sites.ts'), [JSON.stringify(sites)])

        const tab = await launch(browser, { roots: [venueRoot.cert, freeRoot.cert] })
        for (const { name, port, opens } of cases) {
          const opening = tab.open(`https://${name}:${port}/`)
          if (!opens) await expect(opening, name).rejects.toThrow(WARNING)
          else {
            await opening
            expect(await tab.evaluate(() => document.body.innerText), name).toBe('A made-up site')
          }
        }
      })
  })
}
