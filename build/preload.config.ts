import { defineConfig } from 'vite'

// A sandboxed preload must be one CommonJS file, which may require nothing but `electron`.
export default defineConfig({
  publicDir: false,
  build: {
    outDir: 'dist/preload',
    minify: false,
    lib: { entry: 'electron/preload.ts', formats: ['cjs'], fileName: () => 'preload.cjs' },
    rolldownOptions: { external: ['electron'] },
  },
})
