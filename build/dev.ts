import { existsSync, mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { tmpdir } from 'node:os'
import { join, posix } from 'node:path'
import { parseArgs } from 'node:util'
import { createServer, type Plugin } from 'vite'
import { seedVenue } from '../server/demo/venue.ts'
import { build, MESSAGES_STEP } from './build.ts'
import { ROOT, run } from './processes.mjs'

const PAGES = join(ROOT, 'renderer')

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false

/** The address under which Vite answers this request. It is undefined if the request is for the server. */
function viteAddress({ method, url = '/', headers }: IncomingMessage): string | undefined {
  if (headers.upgrade) return headers['sec-websocket-protocol']?.startsWith('vite-') ? url : undefined
  const [path = ''] = url.split('?')
  const [, first = ''] = path.split('/')
  if (first.startsWith('@') || isFile(join(PAGES, path)) || isFile(join(PAGES, 'public', path))) return url
  return method === 'GET' && existsSync(join(PAGES, first, 'index.html')) ? `/${first}/index.html` : undefined
}

/** A page is also served under other paths, such as /admin/events, where its script's relative address would break. */
const absoluteScripts: Plugin = {
  name: 'absolute-scripts',
  transformIndexHtml: {
    order: 'pre',
    handler: (html, { path }) => html.replaceAll('"./', `"${posix.dirname(path)}/`),
  },
}

/** Vite reads the compiled messages once, at its start. */
const catalogues: Plugin = {
  name: 'catalogues',
  configureServer(vite) {
    vite.watcher.add(join(ROOT, 'messages')).on('change', (file) => {
      if (!file.startsWith(join(ROOT, 'messages')) || file.includes('project.inlang')) return
      build(ROOT, [MESSAGES_STEP]).then(() => vite.restart(), console.error)
    })
  },
}

/** Runs Vite on one port and the server on the next, with a fresh demonstration venue. */
export async function dev(args: string[]): Promise<number> {
  const { values } = parseArgs({ args, options: { port: { type: 'string', default: '4682' } } })
  const port = Number(values.port)
  const url = `http://127.0.0.1:${port}`
  await build(ROOT)
  const vite = await createServer({
    configFile: join(ROOT, 'vite.config.ts'),
    appType: 'mpa',
    clearScreen: false,
    plugins: [absoluteScripts, catalogues],
    server: {
      host: '127.0.0.1',
      port,
      strictPort: true,
      // The server answers other sites' preflight requests itself.
      cors: false,
      // A page would reload while these are half written.
      watch: { ignored: ['**/paraglide/**'] },
      fs: { allow: [ROOT, realpathSync(join(ROOT, 'node_modules'))] },
      proxy: { '/': { target: `http://127.0.0.1:${port + 1}`, ws: true, bypass: viteAddress } },
    },
  })
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-dev-'))
  try {
    await vite.listen()
    console.log(`Open ${url}/admin and sign in as admin, with the password ${await seedVenue(data)}`)
    const serve = ['serve', `--data=${data}`, `--port=${port + 1}`, `--public-url=${url}`]
    return (
      await run(process.execPath, ['--watch', '--watch-preserve-output', 'server/cli/main.ts', ...serve])
    ).code
  } finally {
    await vite.close()
    rmSync(data, { recursive: true, force: true })
  }
}
