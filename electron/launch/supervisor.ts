import { EventEmitter } from 'node:events'
import { openLog } from '../../server/base/log-file.ts'
import type { ServerMessage } from '../../shared/venue/shell.ts'

export interface ServerAddress {
  url: string
  publicUrl: string
  /** Where the venue's web wallet is, which may be on another computer or a relay. */
  walletOrigin?: string
}

/** What the supervisor needs of a process, be it Electron's or Node's. */
export interface ServerProcess {
  onMessage(listener: (message: ServerMessage) => void): void
  onExit(listener: () => void): void
  /** True while it waits for a person, such as at the keychain's password prompt. */
  isWaiting?(): boolean
  askToStop(): void
  kill(): void
}

export const TIMING = {
  firstDelayMs: 250,
  maxDelayMs: 10_000,
  readyWithinMs: 30_000,
  /** After the server has run this long, the delay before a restart is reset. */
  stableAfterMs: 30_000,
  stopWithinMs: 5_000,
}

const FAILURES_UNTIL_DOWN = 5

interface SupervisorEvents {
  ready: [link: string]
  restarting: [delayMs: number]
  /**
   * There will be no further attempt until `start`. `refused` means that the server has printed the message itself.
   * `backupAt` dates the backup that could replace a damaged database.
   */
  gaveUp: [message: string, refused: boolean, backupAt?: string]
}

/** Keeps one server running. After its first good start, it is restarted until it refuses to start. */
export class Supervisor extends EventEmitter<SupervisorEvents> {
  readonly #spawn: (previousUrl?: string) => ServerProcess
  readonly #timing: typeof TIMING
  #running?: { child: ServerProcess; exited: Promise<void> }
  #address?: ServerAddress
  #restartTimer?: NodeJS.Timeout
  #readyAt?: number
  /** Exits since the last stable run. */
  #failures = 0
  #ended = false

  constructor(spawn: (previousUrl?: string) => ServerProcess, timing: Partial<typeof TIMING> = {}) {
    super()
    this.#spawn = spawn
    this.#timing = { ...TIMING, ...timing }
  }

  /** Where the server last listened. */
  get address(): ServerAddress | undefined {
    return this.#address
  }

  /** True when waiting for the server is no longer reasonable. */
  get down(): boolean {
    return this.#ended || (this.#readyAt === undefined && this.#failures >= FAILURES_UNTIL_DOWN)
  }

  start(): void {
    this.#ended = false
    const child = this.#spawn(this.#address?.url)
    const exit = Promise.withResolvers<undefined>()
    const deadline: NodeJS.Timeout = setTimeout(
      () => (child.isWaiting?.() ? deadline.refresh() : child.kill()),
      this.#timing.readyWithinMs,
    )
    this.#running = { child, exited: exit.promise }

    child.onMessage((message) => {
      if (this.#ended) return
      if (message.type === 'refused') this.#giveUp(message.message, true, message.backupAt)
      if (message.type === 'address' && this.#address) this.#address.publicUrl = message.publicUrl
      if (message.type === 'wallet' && this.#address) this.#address.walletOrigin = message.origin
      if (message.type === 'ready') {
        clearTimeout(deadline)
        this.#readyAt = performance.now()
        this.#address = { url: message.url, publicUrl: message.publicUrl }
        this.emit('ready', new URL(message.link, message.url).href)
      }
    })
    child.onExit(() => {
      clearTimeout(deadline)
      this.#running = undefined
      exit.resolve(undefined)
      if (!this.#ended) this.#restart()
    })
  }

  /** Ends the process, which is then restarted as after any exit. One that is not ready yet cannot be asked to stop. */
  replace(): void {
    if (this.#readyAt === undefined) this.#running?.child.kill()
    else this.#running?.child.askToStop()
  }

  /** Resolves once the process is gone. */
  async stop(): Promise<void> {
    this.#end()
    if (!this.#running) return
    const { child, exited } = this.#running
    const deadline = setTimeout(() => child.kill(), this.#timing.stopWithinMs)
    child.askToStop()
    await exited
    clearTimeout(deadline)
  }

  #restart(): void {
    const stable =
      this.#readyAt !== undefined && performance.now() - this.#readyAt >= this.#timing.stableAfterMs
    this.#failures = stable ? 1 : this.#failures + 1
    this.#readyAt = undefined
    if (this.down && !this.#address) {
      return this.#giveUp(`The server failed to start ${this.#failures} times in a row.`, false)
    }
    const delayMs = Math.min(this.#timing.firstDelayMs * 2 ** (this.#failures - 1), this.#timing.maxDelayMs)
    this.#restartTimer = setTimeout(() => this.start(), delayMs)
    this.emit('restarting', delayMs)
  }

  #giveUp(message: string, refused: boolean, backupAt?: string): void {
    this.#end()
    this.emit('gaveUp', message, refused, backupAt)
  }

  #end(): void {
    this.#ended = true
    clearTimeout(this.#restartTimer)
  }
}

/** Logs restarts and giving up, which the server cannot log itself. */
export function logTrouble(supervisor: Supervisor, data: string): void {
  const log = openLog(data)
  supervisor.on('restarting', (delayMs) => log(`The server stopped. Restarting in ${delayMs} ms.`))
  supervisor.on('gaveUp', (message, refused) => {
    if (!refused) log(message)
  })
}
