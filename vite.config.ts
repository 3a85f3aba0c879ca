import { globSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { svelte } from '@sveltejs/vite-plugin-svelte'
import { defineConfig, type Plugin } from 'vite'
import { manual, MANUAL_TEMPLATE } from './build/manual.ts'
import { messageAreas } from './build/message-areas.ts'
import settings from './messages/project.inlang/settings.json' with { type: 'json' }

const root = resolve(import.meta.dirname, 'renderer')

// A whole queue loads the wallet over one access point. Packed here, it costs the door no time.
const gzipAssets: Plugin = {
  name: 'gzip-assets',
  writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => /^assets\/.+\.(js|css|wasm)$/.test(file))) {
      writeFileSync(resolve(dir, `${name}.gz`), gzipSync(readFileSync(resolve(dir, name))))
    }
  },
}

export default defineConfig({
  root,
  plugins: [
    messageAreas(resolve(root, 'ui/paraglide'), settings.locales),
    svelte({ configFile: false }),
    gzipAssets,
    manual(resolve(import.meta.dirname, 'docs')),
  ],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy allows no data: fonts or scripts.
    assetsInlineLimit: 0,
    rolldownOptions: {
      input: globSync(['*/index.html', MANUAL_TEMPLATE, '*/offline/*-worker.ts'], { cwd: root }).map((file) =>
        resolve(root, file),
      ),
      // A service worker keeps its address, and controls only what lies below it.
      output: {
        entryFileNames: ({ name }) => (name.endsWith('-worker') ? '[name].js' : 'assets/[name]-[hash].js'),
      },
    },
  },
})
