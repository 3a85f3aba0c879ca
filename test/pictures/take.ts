// Retakes the manual's pictures from the demonstration venue. `npm run pictures -- desk kiosk` takes only those.
// It needs Chromium, and pngquant to make the files small.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import config from '../../playwright.config.ts'
import { startServer } from '../../server/app/start.ts'
import { EXPECTED } from '../../server/demo/guests.ts'
import { startDemo } from '../../server/demo/index.ts'
import { goToTab } from '../e2e/support/admin.ts'
import { doorCode, scan, signIn, verdict } from '../e2e/support/screens.ts'

const LATE_SALES = `Name,Email,Ticket type,Barcode,Status,Company
Omar Example,omar@example.com,Stalls,DEMO-2001,paid,Example Works
Priya Sample,priya@example.com,Balcony,DEMO-2002,paid,Sample & Sons
Quinn Specimen,quinn@example.com,Stalls,DEMO-2003,refunded,`
const csv = { name: 'late-sales.csv', mimeType: 'text/csv', buffer: Buffer.from(LATE_SALES) }

/** Each picture is a list of steps, taken in a new browser. */
const PICTURES = {
  setup: [
    (page) => page.goto(newKiosk.newLink()),
    fill('Venue name', 'Example Hall'),
    fill('First event', 'Demo Night'),
    fill('Starts', '2027-03-05T18:30'),
    fill('Place', 'Ballroom'),
  ],
  event: openTab('Doors'),
  guests: openTab('Guests'),
  layout: [...openTab('Tickets'), scrollTo('Badge and ticket layout')],
  import: [
    ...openTab('Guests'),
    (page) => page.getByLabel('Drop a file').setInputFiles(csv),
    (page) => page.getByText('Columns to keep as fields').waitFor(),
    scrollTo('late-sales.csv'),
  ],
  pass: [
    open('/desk'),
    ...findGuest({ name: 'Ada Sample' }),
    (page) => page.getByRole('tab', { name: 'Pass' }).click(),
  ],
  desk: [
    open('/desk'),
    ...findGuest(EXPECTED),
    (page) => page.getByText('History').waitFor(),
    (page) => page.evaluate(() => window.scrollTo(0, 0)),
  ],
  phone: [
    open('/desk'),
    (page) => page.getByText('Door screen').first().click(),
    (page) => page.setViewportSize({ width: 320, height: 568 }),
    (page) => page.getByText('List up to date').waitFor(),
    (page) => page.getByText('Search', { exact: true }).click(),
    (page) => page.getByRole('searchbox').fill('Ada'),
  ],
  tonight: [open('/admin')],
  dashboard: openTab('Overview'),
  doctor: [open('/admin/doctor')],
  kiosk: [open('/kiosk'), (page) => doorCode(page).waitFor()],
  admitted: [
    open('/kiosk'),
    (page) => doorCode(page).waitFor(),
    (page) => scan(page, EXPECTED.barcode),
    (page) => verdict(page, 'admit').waitFor(),
  ],
}

function open(path) {
  return (page) => page.goto(demo.url + path).then(() => signIn(page, demo.password))
}

function openTab(tab) {
  return [open('/admin/dashboard'), (page) => goToTab(page, tab)]
}

function scrollTo(name) {
  return async (page) => {
    await page.waitForLoadState('networkidle')
    await page
      .getByText(name)
      .first()
      .evaluate((heading) => {
        heading.scrollIntoView()
        scrollBy(0, -40)
      })
  }
}

function fill(label, text) {
  return (page) => page.getByLabel(label).fill(text)
}

function findGuest({ name }) {
  return [fill('Guest’s name', name), (page) => page.getByLabel('Guest’s name').press('Enter')]
}

// The pictures show the same evening whenever they are taken.
const timezoneId = (process.env.TZ = 'Europe/London')
const ahead = Date.parse('2027-03-05T20:15Z') - Date.now()
const clock = () => Date.now() + ahead

await using cleanUp = new AsyncDisposableStack()
const data = cleanUp.adopt(mkdtempSync(join(tmpdir(), 'gatehouse-')), (folder) =>
  rmSync(folder, { recursive: true }),
)
const newKiosk = cleanUp.adopt(
  await startServer({ data, port: 0, log: console.error, usbScanners: false }),
  (server) => server.stop(),
)
const demo = cleanUp.adopt(await startDemo({ port: 0, clock }), (server) => server.stop())
const browser = cleanUp.use(await chromium.launch(config.use.launchOptions))

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)) {
  await using page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    timezoneId,
    reducedMotion: 'reduce',
  })
  await page.clock.setSystemTime(clock())
  // The screens look as in a venue that lets phones in, though this server listens only on loopback.
  await page.route('**/v1/venue/reachability', (route) => route.fulfill({ json: { publicUrl: demo.url } }))
  for (const step of PICTURES[name]) await step(page)
  await page.waitForTimeout(1200)
  const input = await page.screenshot({ animations: 'disabled' })
  writeFileSync(`docs/pictures/${name}.png`, execFileSync('pngquant', ['--nofs', '--strip', '-'], { input }))
  console.log(`docs/pictures/${name}.png`)
}
