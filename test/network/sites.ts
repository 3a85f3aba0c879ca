// Serves a page with each of the given certificates, on a port of its own.
import { once } from 'node:events'
import { createServer } from 'node:https'

for (const { port, key, cert } of JSON.parse(process.argv[2])) {
  const site = createServer({ key, cert }, (_request, response) => response.end('A made-up site'))
  await once(site.listen(port), 'listening')
}
process.send({ type: 'ready' })
