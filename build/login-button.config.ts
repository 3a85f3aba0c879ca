import { resolve } from 'node:path'
import { defineConfig, type Plugin } from 'vite'
import { LANGUAGES } from '../shared/base/languages.ts'
import { guestMessages } from './guest-areas.ts'

const SHOWN = /^(login_|common_(close|loading|try_again)$)/
const moduleOf = (path: string): string => JSON.stringify(resolve(path))

// The button's few lines come with it in every language. A second file would be one more thing for a site to allow.
const buttonMessages: Plugin = {
  name: 'button-messages',
  load: {
    filter: { id: /paraglide.messages\.js$/ },
    handler() {
      const texts = LANGUAGES.map((language) => {
        const messages = Object.entries(guestMessages(language, ['login', 'guests']))
        return [language, Object.fromEntries(messages.filter(([key]) => SHOWN.test(key)))] as const
      })
      return `
        import { formatMessage } from ${moduleOf('shared/base/messages.ts')}
        import { getLocale } from './runtime.js'
        const texts = ${JSON.stringify(Object.fromEntries(texts))}
        const say = (key) => (inputs) => formatMessage(texts[getLocale()][key], getLocale(), inputs)
        export const m = Object.fromEntries(Object.keys(texts.en).map((key) => [key, say(key)]))`
    },
  },
}

// Other sites load the button as one classic script. The example is copied as it is written, to be read.
export default defineConfig({
  plugins: [buttonMessages],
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
