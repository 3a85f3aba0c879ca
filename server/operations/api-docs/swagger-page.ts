import { createReadStream } from 'node:fs'
import { findPackageJSON } from 'node:module'
import { dirname, join } from 'node:path'
import type { Scope } from '../../base/http.ts'

const LIBRARY_FILES = { 'swagger-ui-bundle.js': 'text/javascript', 'swagger-ui.css': 'text/css' }

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>API · Gatehouse</title>
    <link rel="icon" href="/favicon.svg" />
    <link rel="stylesheet" href="/api/swagger-ui.css" />
  </head>
  <body style="margin: 0">
    <main id="docs"></main>
    <script src="/api/swagger-ui-bundle.js"></script>
    <script src="/api/start.js"></script>
  </body>
</html>`

const OPTIONS = {
  url: '/api-json',
  dom_id: '#docs',
  deepLinking: true,
  docExpansion: 'none',
  tagsSorter: 'alpha',
  defaultModelsExpandDepth: -1,
  // The default validator is a service on the internet.
  validatorUrl: null,
}

/** Swagger UI. Only its package's files are used, because the plugin would load at every start. */
export function swaggerPage(scope: Scope): void {
  for (const url of ['/api', '/api/'])
    scope.get(url, (_request, reply) => reply.type('text/html; charset=utf-8').send(PAGE))

  scope.get('/api/start.js', (_request, reply) =>
    reply.type('text/javascript').send(`SwaggerUIBundle(${JSON.stringify(OPTIONS)})`),
  )

  for (const [name, type] of Object.entries(LIBRARY_FILES)) {
    scope.get(`/api/${name}`, (_request, reply) => {
      const folder = dirname(findPackageJSON('@fastify/swagger-ui', import.meta.url) ?? '.')
      return reply
        .type(`${type}; charset=utf-8`)
        .header('cache-control', 'public, max-age=3600')
        .send(createReadStream(join(folder, 'static', name)))
    })
  }
}
