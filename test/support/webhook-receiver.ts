import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

/**
 * A venue's own system, on loopback. It records each call as `{path, headers, text, body}` and answers as told:
 * `{status?, json?, text?, headers?}`, `'hang'`, `'drop'`, or a function (also async) from the call to one of these.
 * It ends with the test; pass `{ shared: true }` outside one, and call `stop`.
 */
export async function webhookReceiver(answer: unknown = {}, { shared = false } = {}) {
  const calls = []
  const arrived = new EventTarget()
  const server = createServer(async (request, response) => {
    const raw = await text(request)
    const call = { path: request.url, headers: request.headers, text: raw, body: raw && JSON.parse(raw) }
    calls.push(call)
    arrived.dispatchEvent(new Event('call'))
    const told = (await (typeof answer === 'function' ? answer(call) : answer)) ?? {}
    if (told === 'hang') return
    if (told === 'drop') return void request.socket.destroy()
    response.writeHead(told.status ?? 200, { 'content-type': 'application/json', ...told.headers })
    response.end(told.text ?? JSON.stringify(told.json ?? {}))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  function stop() {
    server.close()
    server.closeAllConnections()
  }
  if (!shared) (await import('vitest')).onTestFinished(stop)

  return {
    url: `http://127.0.0.1:${server.address().port}/hook`,
    calls,
    stop,
    answerWith: (next) => void (answer = next),
    /** Resolves to the call of that number, counted from 1, once it has come. */
    async call(number = 1) {
      while (calls.length < number) await once(arrived, 'call')
      return calls[number - 1]
    },
  }
}
