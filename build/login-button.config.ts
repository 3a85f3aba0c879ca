import { defineConfig } from 'vite'

// Other sites load the button as one classic script. The example is copied as it is written, to be read.
export default defineConfig({
  publicDir: 'renderer/login-example',
  build: {
    outDir: 'dist/renderer',
    emptyOutDir: false,
    rolldownOptions: {
      input: 'renderer/login-button/main.ts',
      output: { format: 'iife', entryFileNames: 'login-button.js' },
    },
  },
})
