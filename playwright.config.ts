import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { defineConfig } from '@playwright/test'

// The headless shell is the same engine without a browser's own interface, which costs more than the tests do.
const BROWSER_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
]

/** Without one on PATH, Playwright falls back to its own (`playwright install chromium`). */
const executablePath = BROWSER_NAMES.flatMap((name) =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
).find((path) => existsSync(path))

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  fullyParallel: true,
  // One more than two cores, since tests also wait.
  workers: 3,
  // Node runs these as they are, far sooner than Playwright compiles them.
  build: { external: ['server', 'shared'].map((folder) => join(import.meta.dirname, folder, '**')) },
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    // A missing button should not hold a worker for the test's whole time.
    actionTimeout: 40_000,
    locale: 'en-GB',
    timezoneId: 'Europe/Berlin',
    launchOptions: {
      executablePath,
      args: [
        '--disable-background-networking',
        '--no-proxy-server',
        // Without a graphics card, Chromium would emulate one at several times the cost.
        '--disable-gpu',
        // A *.test name is loopback without being a secure context. No other name resolves.
        '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
})
