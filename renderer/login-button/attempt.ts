import type { LoginResult } from '../../shared/door/login.ts'
import { askForCode, type Code, isReachable, TIMEOUT_MS, type Problem, type Site } from './kiosk.ts'

const RETRY_MS = 1000
/** If a server answers but refuses this many sockets in a row, it has forgotten the code. */
const REFUSED_SOCKETS = 3

export type Verified = Extract<LoginResult, { type: 'verified' }>

export interface Listener {
  asked(code: Code): void
  connected(isConnected: boolean): void
  /** The code is still good. */
  refused(reason: string): void
  ended(problem: Problem): void
  verified(result: Verified): void
}

/** Follows one code from the request to its result. The server keeps the result for a socket that reconnects late. */
export class Attempt {
  readonly #site: Site
  readonly #listener: Listener
  readonly #stopped = new AbortController()
  #socket?: WebSocket
  #timer?: number
  #refusedSockets = 0

  constructor(site: Site, listener: Listener) {
    this.#site = site
    this.#listener = listener
  }

  async start(): Promise<void> {
    const code = await askForCode(this.#site).catch((): Problem => 'unexpected')
    const { signal } = this.#stopped
    if (signal.aborted) return
    if (typeof code === 'string') return this.#end(code)
    // A phone freezes the page while the wallet is in front, and its socket may die without a word.
    const resume = (): void => void (document.hidden || this.#connect(code))
    document.addEventListener('visibilitychange', resume, { signal })
    addEventListener('online', resume, { signal })
    this.#listener.asked(code)
    this.#connect(code)
  }

  stop(): void {
    this.#stopped.abort()
    this.#hangUp()
  }

  #hangUp(): void {
    clearTimeout(this.#timer)
    if (this.#socket) Object.assign(this.#socket, { onopen: null, onmessage: null, onclose: null }).close()
    this.#socket = undefined
  }

  #after(delay: number, act: () => unknown): void {
    clearTimeout(this.#timer)
    this.#timer = window.setTimeout(act, delay)
  }

  #connect(code: Code): void {
    this.#hangUp()
    try {
      this.#socket = new WebSocket(code.socketUrl)
    } catch {
      return this.#end('unreachable')
    }
    this.#after(TIMEOUT_MS, () => this.#recover(code))
    this.#socket.onopen = () => {
      this.#refusedSockets = 0
      this.#listener.connected(true)
      // The server announces the expiry, so silence after that time means that the socket is dead.
      this.#after(Math.max(0, code.deadline - Date.now()) + 2 * RETRY_MS, () => this.#connect(code))
    }
    this.#socket.onmessage = ({ data }) => this.#hear(JSON.parse(data))
    this.#socket.onclose = () => this.#recover(code)
  }

  async #recover(code: Code): Promise<void> {
    this.#hangUp()
    this.#listener.connected(false)
    const reachable = await isReachable(this.#site)
    if (this.#stopped.signal.aborted || this.#socket) return
    this.#refusedSockets = reachable ? this.#refusedSockets + 1 : 0
    const overdue = Date.now() - code.deadline
    if (this.#refusedSockets > REFUSED_SOCKETS) this.#end(overdue > 0 ? 'expired' : 'lost')
    else if (!reachable && overdue > 0 && !document.hidden) this.#end('unreachable')
    else this.#after(RETRY_MS, () => this.#connect(code))
  }

  #hear(result: LoginResult): void {
    if (result.type === 'verified') {
      this.stop()
      this.#listener.verified(result)
    } else if (result.reason === 'challenge_expired') this.#end('expired')
    else this.#listener.refused(result.reason)
  }

  #end(problem: Problem): void {
    this.stop()
    this.#listener.ended(problem)
  }
}
