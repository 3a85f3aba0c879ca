import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [svelte({ configFile: false })],
  test: {
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    projects: [
      // Server tests share their loaded libraries, which saves most of their time.
      { extends: true, test: { name: 'server', include: ['test/server/**/*.test.ts'], isolate: false } },
      { extends: true, test: { name: 'other', include: ['test/**/*.test.ts'], exclude: ['test/server/**'] } },
    ],
  },
})
