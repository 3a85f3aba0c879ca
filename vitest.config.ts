import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'vitest/config'

/** These share their loaded libraries, which saves most of their time. The others replace globals. */
const SHARING = ['test/{server,fleet,faults,releases,docs,build}/**/*.test.ts']

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000 } },
    // One more than two cores, since tests also wait for disks, sockets and timers.
    maxWorkers: 3,
    projects: [
      { extends: true, test: { name: 'server', include: SHARING, isolate: false } },
      { extends: true, test: { name: 'other', include: ['test/**/*.test.ts'], exclude: SHARING } },
    ],
  },
})
