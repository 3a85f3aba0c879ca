import type { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { isIP } from 'node:net'
import { connect } from 'node:tls'
import { SECOND } from '../../../shared/base/clock.ts'
import { bareHost } from '../../base/addresses.ts'
import { isObject } from '../../base/json.ts'

const MAX_BYTES = 10_000

export interface Probed {
  leaf?: X509Certificate
  /** OpenSSL's code for what is wrong with the chain. */
  distrust?: string
  instance?: unknown
}

async function instanceIn(response: IncomingMessage): Promise<unknown> {
  let text = ''
  for await (const chunk of response) if ((text += String(chunk)).length > MAX_BYTES) return undefined
  const health: unknown = JSON.parse(text)
  return isObject(health) ? health.instance : undefined
}

/** Connects as a phone would, but carries on past a bad certificate, to tell all that is wrong. Sends no secret. */
export async function probe(url: string, address: string, roots?: string[]): Promise<Probed> {
  const health = new URL(`${url}/health`)
  const name = bareHost(health)
  const signal = AbortSignal.timeout(5 * SECOND)
  const socket = connect({
    host: address,
    port: Number(health.port || 443),
    servername: isIP(name) ? undefined : name,
    ca: roots,
    rejectUnauthorized: false,
    checkServerIdentity: () => undefined,
  })
  try {
    await once(socket, 'secureConnect', { signal })
    const leaf = socket.getPeerX509Certificate()
    const distrust = socket.authorized ? undefined : String(socket.authorizationError)
    const options = {
      path: health.pathname,
      headers: { host: health.host },
      createConnection: () => socket,
      signal,
    }
    const instance = await new Promise<IncomingMessage>((resolve, reject) =>
      get(options, resolve).on('error', reject),
    )
      .then(instanceIn)
      .catch(() => undefined)
    return { leaf, distrust, instance }
  } finally {
    socket.destroy()
  }
}
