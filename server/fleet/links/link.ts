import type { Duplex } from 'node:stream'
import type { ErrorCode } from '../../../shared/api/errors.ts'
import { SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { KIOSK_JSON, parseJson } from '../../base/json.ts'

const STRANGERS_FRAME = 256 * 1024
const MEMBERS_FRAME = 48 * 1024 * 1024
/** A kiosk that reads nothing must not fill this one's memory. It catches up once it is back. */
const MAX_UNSENT = 2 * MEMBERS_FRAME
/** How many unrequested characters may be in flight. A reservation's answer may have to wait behind this much. */
const WINDOW = 64 * 1024
/** The pause after the window was full. A kiosk that is catching up has no use for the newest entries. */
const OFFER_PAUSE = SECOND
const RECEIPT_TIMEOUT = 10 * SECOND

/** The answer to this question shows that all before it has been read. An older version's refusal shows that too. */
export const RECEIPT = 'receipt'

interface Frame {
  type?: string
  body?: unknown
  /** Set if an answer is wanted. */
  id?: number
  answers?: number
  error?: { status: number; code: ErrorCode; message: string }
}

export type Handler = (type: string, body: unknown) => unknown

export function noAnswer(): ApiError {
  return new ApiError(504, 'kiosk_unreachable', 'The other computer does not answer.')
}

/** An encrypted connection to another kiosk, on which both sides tell and ask. A frame is one line of JSON. */
export class Link {
  /** The signing key that the other side has proved. */
  readonly peerKey: string
  /** Set once the key is known to be a member's. */
  kiosk?: string
  handler: Handler = () => undefined
  /** By `performance.now`, so that setting the clock cuts no link. */
  heardAt = performance.now()
  /** An answer was missed, and nothing has come since. */
  isSuspect = false
  readonly #socket: Duplex
  readonly #asked = new Map<number, (frame: Frame) => void>()
  #lastId = 0
  #partial = ''
  #unreceived = 0
  #awaitsReceipt = false
  #offersFrom = 0

  constructor(socket: Duplex, peerKey: string) {
    this.#socket = socket
    this.peerKey = peerKey
    socket.setEncoding('utf8').on('data', (text: string) => this.#read(text))
    socket.on('error', () => this.close()).on('end', () => this.close())
    this.onClose(() => this.#asked.forEach((settle) => settle({ error: noAnswer() })))
  }

  onClose(listener: () => void): void {
    if (this.#socket.closed) queueMicrotask(listener)
    else this.#socket.once('close', listener)
  }

  /** Serialises a frame once, for sending on many links. */
  static told(type: string, body: unknown): string {
    return `${JSON.stringify({ type, body })}\n`
  }

  write(line: string): void {
    if (this.#socket.writableLength > MAX_UNSENT) this.close()
    else if (this.#socket.writable) this.#socket.write(line)
  }

  /** Sends what the other side could also fetch. Returns false, and writes nothing, if it would have to queue. */
  offer(line: string): boolean {
    const now = performance.now()
    if (now < this.#offersFrom) return false
    if (this.#unreceived + line.length > WINDOW) {
      this.#offersFrom = now + OFFER_PAUSE
      return false
    }
    this.write(line)
    this.#unreceived += line.length
    void this.#getReceipts()
    return true
  }

  ask(type: string, body: unknown, timeout: number): Promise<unknown> {
    if (!this.#socket.writable) return Promise.reject(noAnswer())
    const id = ++this.#lastId
    return new Promise((resolve, reject) => {
      const settle = ({ body, error }: Frame): void => {
        clearTimeout(timer)
        this.#asked.delete(id)
        if (error) reject(new ApiError(error.status, error.code, error.message))
        else resolve(body)
      }
      const timer = setTimeout(() => settle({ error: noAnswer() }), timeout).unref()
      this.#asked.set(id, settle)
      this.#send({ id, type, body })
    })
  }

  close(): void {
    this.#socket.destroy()
  }

  /** Closes the link once what has been written has gone out. */
  end(): void {
    this.#socket.end()
  }

  async #getReceipts(): Promise<void> {
    if (this.#awaitsReceipt) return
    this.#awaitsReceipt = true
    while (this.#unreceived > WINDOW / 4) {
      const sent = this.#unreceived
      await this.ask(RECEIPT, null, RECEIPT_TIMEOUT).catch(() => undefined)
      this.#unreceived -= sent
    }
    this.#awaitsReceipt = false
  }

  #send(frame: Frame): void {
    this.write(`${JSON.stringify(frame)}\n`)
  }

  #read(text: string): void {
    this.heardAt = performance.now()
    this.isSuspect = false
    const lines = text.split('\n')
    const rest = lines.pop() ?? ''
    for (const line of lines) {
      const frame = parseJson(this.#partial + line, KIOSK_JSON)
      this.#partial = ''
      if (!frame || this.#socket.destroyed) return this.close()
      void this.#take(frame)
    }
    this.#partial += rest
    if (this.#partial.length > (this.kiosk ? MEMBERS_FRAME : STRANGERS_FRAME)) this.close()
  }

  async #take(frame: Frame): Promise<void> {
    const { id, type = '', body, answers } = frame
    if (answers !== undefined) return this.#asked.get(answers)?.(frame)
    try {
      const answer = await this.handler(type, body)
      if (id !== undefined) this.#send({ answers: id, body: answer })
    } catch (thrown) {
      const { status, code, message } =
        thrown instanceof ApiError
          ? thrown
          : new ApiError(502, 'kiosk_failed', 'The other computer could not do it.')
      if (id !== undefined) this.#send({ answers: id, error: { status, code, message } })
    }
  }
}
