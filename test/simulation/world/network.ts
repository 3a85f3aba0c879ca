import { Duplex } from 'node:stream'
import { keyText } from '../../../server/fleet/identity.ts'
import { Link } from '../../../server/fleet/links/link.ts'
import { elapsed, running, schedule } from './time.ts'

const HANDSHAKE_TIMEOUT = 3000
/** What the operating system takes from a writer before the other side has read it. */
const SEND_BUFFER = 64 * 1024
const PACKET = 16 * 1024

export const GOOD_LINE = { delay: 2, bytesPerMs: 1250 }

const ends = new Set()
/** By address. */
export const listeners = new Map()

export function resetNetwork() {
  ends.clear()
  listeners.clear()
}

/** One end of a connection. Bytes arrive in order, at the pace of the worse of the two computers' lines. */
class End extends Duplex {
  #unsent = []
  #unsentBytes = 0
  #isSending = false
  #lastArrival = 0
  #accepted

  constructor(process) {
    super({ allowHalfOpen: false })
    this.process = process
    ends.add(this)
  }

  _read() {}

  _write(bytes, _encoding, done) {
    for (let at = 0; at < bytes.length; at += PACKET) this.#unsent.push(bytes.subarray(at, at + PACKET))
    this.#unsentBytes += bytes.length
    this.#accepted = done
    this.send()
  }

  _final(done) {
    this.#unsent.push(null)
    this.send()
    done()
  }

  _destroy(error, done) {
    ends.delete(this)
    if (this.process.alive && !this.#lines().some(({ isStalled }) => isStalled))
      this.#arrive(() => this.peer.destroy())
    done(error)
  }

  send() {
    if (this.#unsentBytes <= SEND_BUFFER) {
      const accepted = this.#accepted
      this.#accepted = undefined
      if (accepted) queueMicrotask(accepted)
    }
    const lines = this.#lines()
    if (this.#isSending || this.#unsent.length === 0 || lines.some(({ isStalled }) => isStalled)) return
    const bytes = this.#unsent.shift()
    const takes = Math.floor((bytes?.length ?? 0) / Math.min(...lines.map(({ bytesPerMs }) => bytesPerMs)))
    this.#unsentBytes -= bytes?.length ?? 0
    this.#arrive(() => this.peer.destroyed || this.peer.push(bytes), takes)
    if (takes === 0) return this.send()
    this.#isSending = true
    schedule(takes, () => ((this.#isSending = false), this.send()), this.process)
  }

  #arrive(work, after = 0) {
    const delay = Math.max(...this.#lines().map((line) => line.delay))
    this.#lastArrival = Math.max(this.#lastArrival, elapsed() + after + delay)
    schedule(this.#lastArrival - elapsed(), work, this.peer.process)
  }

  #lines() {
    return [this, this.peer].map(({ process }) => process.computer.line)
  }
}

const endsAt = (computer) => [...ends].filter((end) => end.process.computer === computer)

/** A line is `{delay, bytesPerMs, isCut?, isStalled?}`. A cut ends connections, and a stall holds their bytes back. */
export function setLine(computer, line) {
  computer.line = line
  for (const end of endsAt(computer).flatMap((one) => [one, one.peer]))
    schedule(0, () => (line.isCut ? end.destroy() : end.send()), end.process)
}

/** The other side hears of a process that has ended, and not of a computer that has lost its power. */
export function dropConnections(computer, { silently }) {
  for (const end of endsAt(computer)) {
    ends.delete(end)
    if (!silently) schedule(computer.line.delay, () => end.peer.destroy(), end.peer.process)
  }
}

/** Stands in for the product's TLS inside a WebSocket, whose real sockets and threads keep no virtual time. */
export class Tunnels {
  #identity

  constructor(identity) {
    this.#identity = identity
  }

  async dial(address) {
    const process = running.getStore()
    const wait = (ms) => new Promise((resolve) => schedule(ms, resolve))
    const lines = () => [process, listeners.get(address)].map((one) => one?.computer.line ?? { isCut: true })
    await wait(4 * Math.max(...lines().map(({ delay = 1 }) => delay)))
    if (lines().some(({ isStalled }) => isStalled)) await wait(HANDSHAKE_TIMEOUT)
    if (lines().some(({ isCut, isStalled }) => isCut || isStalled)) throw new Error('No answer')
    const listener = listeners.get(address)
    const [near, far] = [new End(process), new End(listener)]
    near.peer = far
    far.peer = near
    const callerKey = keyText(this.#identity.signingKey)
    schedule(0, () => listener.accept({ callerKey }, far), listener)
    return new Link(
      near,
      running.run(listener, () => listener.publicKey()),
    )
  }

  async accept({ callerKey }, socket) {
    return new Link(socket, callerKey)
  }
}
