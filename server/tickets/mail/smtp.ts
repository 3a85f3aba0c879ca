import { once } from 'node:events'
import { Socket } from 'node:net'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { classify, type Failure } from './problems.ts'
import type { MailServer } from './settings.ts'

const CONNECT_TIMEOUT = 10 * SECOND
// The wait is long, because giving up on a server that is still checking a mail would send it twice.
const SILENCE_TIMEOUT = 2 * MINUTE

export interface Attachment {
  filename: string
  contentType: string
  content: Buffer
  /** Set for a picture that the HTML shows. */
  cid?: string
}

export interface Mail {
  to: { name: string; address: string }
  subject: string
  text: string
  html?: string
  attachments?: Attachment[]
}

/** Hands one mail to the server. Resolves to what went wrong, if anything did. */
export async function sendMail(
  server: MailServer,
  venueName: string,
  mail: Mail,
  signal: AbortSignal,
): Promise<Failure | undefined> {
  const { createTransport } = await import('nodemailer')
  const { host, port, security, user, password, senderName, senderAddress } = server
  // A socket of our own can be cut off at shutdown, and keeps the system's error codes.
  const socket = new Socket().setNoDelay().on('error', () => {})
  const cutOff = (): void => void socket.destroy(new Error('Cut off'))
  signal.addEventListener('abort', cutOff)
  try {
    signal.throwIfAborted()
    await once(socket.connect({ host, port }), 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT) })
    await createTransport({
      host,
      port,
      connection: socket,
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
      auth: user ? { user, pass: password } : undefined,
      connectionTimeout: CONNECT_TIMEOUT,
      greetingTimeout: CONNECT_TIMEOUT,
      socketTimeout: SILENCE_TIMEOUT,
      disableFileAccess: true,
      disableUrlAccess: true,
    }).sendMail({
      ...mail,
      from: { name: senderName ?? venueName, address: senderAddress },
      headers: { 'Auto-Submitted': 'auto-generated' },
    })
    return undefined
  } catch (error) {
    if (!(error instanceof Error)) throw error
    return classify(error)
  } finally {
    signal.removeEventListener('abort', cutOff)
    socket.destroy()
  }
}
