import { globSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { isAbsolute, posix, relative, sep } from 'node:path'
import { defineConfig, type Plugin } from 'vite'

/** Each is built to the same path below dist. All else goes into chunks, which load far faster than single files. */
const ENTRIES = [
  'server/cli/main.ts',
  'electron/main.ts',
  ...globSync('server/**/{worker,*-worker}.ts'),
  // The fleet's benchmark reaches into a running kiosk through this.
  'server/door/reservations/reservations.ts',
]

/**
 * Libraries that every start needs, and the SD-JWT library, which would otherwise load a second zod. The rest are
 * native, read files of their own, or load on first use.
 */
const BUNDLED =
  /^(fastify|fastify-type-provider-zod|zod|jose|ws|@scure\/base|@sd-jwt\/sd-jwt-vc|@fastify\/(?!swagger).+)(\/|$)/
/** What those libraries load only for options that we do not use. */
const UNUSED =
  /^(pino|light-my-request|bufferutil|cbor-extract|utf-8-validate|@fastify\/(ajv-compiler|fast-json-stringify-compiler|swagger))$/

function isExternal(name: string, importer = ''): boolean {
  if (name === 'node:http' || /^[.\0]/.test(name) || isAbsolute(name) || ENTRIES.includes(name)) return false
  if (isBuiltin(name) || UNUSED.test(name)) return true
  return !importer.includes('node_modules') && !BUNDLED.test(name)
}

const builtPath = (source: string): string => relative('.', source).replaceAll(sep, '/').replace(/\.ts$/, '')

const DIST = '__PATH_TO_DIST__'

/** A module finds its worker beside itself, so it keeps its own address in whichever chunk it lands. */
const workerAddresses: Plugin = {
  name: 'worker-addresses',
  transform: {
    filter: { id: { exclude: /node_modules/ }, code: /\bworkerFile\(/ },
    handler: (code, id) =>
      code.replaceAll('import.meta.url', `new URL('${DIST}/${builtPath(id)}.js', import.meta.url).href`),
  },
  renderChunk: (code, { fileName }) =>
    code.includes(DIST) ? code.replaceAll(DIST, posix.relative(posix.dirname(fileName), '.')) : null,
}

/** Importing node:http reads all its exports, and one of them loads a whole HTTP client. Requiring it does not. */
const requiredHttp: Plugin = {
  name: 'required-http',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^node:http$/ },
    handler: (id, _importer, { kind }) =>
      kind === 'import-statement' ? '\0http.cjs' : { id, external: true },
  },
  load: (id) => (id === '\0http.cjs' ? "module.exports = require('http')" : null),
}

export default defineConfig({
  plugins: [workerAddresses, requiredHttp],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'es2024',
    outDir: 'dist',
    emptyOutDir: false,
    rolldownOptions: {
      input: Object.fromEntries(ENTRIES.map((file) => [builtPath(file), file])),
      external: isExternal,
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: 'server/chunks/[name]-[hash].js',
        // Node keeps the source in memory, at twice the size if a comment has a character past Latin-1.
        comments: { legal: true, annotation: false, jsdoc: false },
      },
    },
  },
})
