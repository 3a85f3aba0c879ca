import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { PROJECT_ROOT } from './server.ts'

const read = (path) => readFileSync(join(PROJECT_ROOT, path), 'utf8')

/** The code that the manual gives to sites, run as it stands. */
function documentedCheck() {
  const [, code] = read('docs/verifying-and-login.md').match(/```js\n([^]+?)```/)
  const runnable = code.replace("'jose'", JSON.stringify(import.meta.resolve('jose')))
  return import(`data:text/javascript,${encodeURIComponent(runnable)}`)
}

const UNKIND_CSS =
  'html { font-size: 40px } body * { color: red !important; letter-spacing: 9px !important } button, dialog, svg { display: none !important }'

/** A website on its own port, with a copy of the example and a strict German page that logs in. Set its `lock`. */
export async function startSite(kiosk) {
  const { loginChecker } = await documentedCheck()
  const site = { lock: undefined, check: undefined }
  const policy = `default-src 'none'; style-src 'self'; script-src ${kiosk}; connect-src ${kiosk} ${kiosk.replace('http', 'ws')}; form-action 'self'; require-trusted-types-for 'script'`

  const routes = {
    '/login-example': () => ['text/html', read('renderer/login-example/login-example.html')],
    '/login-example.js': () => [
      'text/javascript',
      read('renderer/login-example/login-example.js').replace(
        /(?<=^const KIOSK = ).*/m,
        JSON.stringify(kiosk),
      ),
    ],
    '/site.css': () => ['text/css', UNKIND_CSS],
    '/members': (_request, response) => {
      const nonce = randomUUID()
      response.setHeader('set-cookie', `nonce=${nonce}`).setHeader('content-security-policy', policy)
      const tag = `<script src="${kiosk}/login-button.js" data-api-key="${site.lock.apiKey}" data-action="/login" data-nonce="${nonce}" async></script>`
      return [
        'text/html',
        `<!doctype html><html lang="de-AT"><meta name="viewport" content="width=device-width"><title>Mitglieder</title><link rel="stylesheet" href="/site.css"><main>${tag}</main>`,
      ]
    },
    '/login': async (request) => {
      site.check ??= loginChecker(kiosk, site.lock.id)
      const authToken = new URLSearchParams(await text(request)).get('authToken')
      const answer = await site.check(authToken, request.headers.cookie?.match(/nonce=([\w-]+)/)?.[1]).then(
        ({ claims }) => `Hello, ${claims.name}`,
        (error) => error.message,
      )
      return ['text/plain', answer]
    },
  }
  const server = createServer(async (request, response) => {
    const [type, body] = (await routes[request.url]?.(request, response)) ?? []
    response
      .writeHead(type ? 200 : 404, { 'content-type': `${type ?? 'text/plain'}; charset=utf-8` })
      .end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return Object.assign(site, {
    origin: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  })
}
