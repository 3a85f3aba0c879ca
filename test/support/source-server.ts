import { once } from 'node:events'
import { createServer } from 'node:http'
import { onTestFinished } from 'vitest'

/** A server on loopback that keeps its requests. `answer` and `instead` give `{status, headers, body}`, or write it. */
export async function sourceServer(answer, atEnd = onTestFinished) {
  const mock = { origin: '', requests: [], instead: undefined }
  const server = createServer(async (incoming, response) => {
    const request = {
      url: new URL(incoming.url, mock.origin),
      method: incoming.method,
      headers: incoming.headers,
    }
    mock.requests.push(request)
    const given = (await mock.instead?.(request, response)) ?? answer(request)
    if (response.headersSent) return
    const { status = 200, headers = {}, body = '' } = given
    response
      .writeHead(status, headers)
      .end(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  mock.origin = `http://127.0.0.1:${server.address().port}`
  atEnd(() => void server.close().closeAllConnections())
  return mock
}
