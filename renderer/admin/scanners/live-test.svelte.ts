import type { Reading } from '../../../shared/codes/readings.ts'
import { errorText } from '../../ui/errors.ts'
import { openSocket } from '../../ui/live-socket.ts'
import { m } from '../../ui/paraglide/messages.js'
import { interceptScans, type Read } from '../../ui/scanner/reads.ts'
import { staff } from '../../ui/session.svelte.ts'

const KEPT_READS = 10

export interface TestRead {
  scanner: string
  text: string
  reading: Reading
}

/** The test runs while its socket is open. It never reconnects, since that would stop a door unasked. */
export class LiveTest {
  /** Set while the test is on. */
  secondsLeft = $state<number>()
  reads = $state.raw<TestRead[]>([])
  error = $state<string>()
  #undo: (() => void)[] = []

  get on(): boolean {
    return this.secondsLeft !== undefined
  }

  start(): void {
    this.stop()
    this.error = undefined
    const socket = openSocket('GET /v1/scanners/live-test', {}, staff.current?.token ?? '', (message) => {
      if (message.type === 'started') this.#begin(message.lastsMs)
      else this.#show(message)
    })
    socket.onclose = () => {
      if (!this.on) this.error = m.devices_test_failed()
      this.stop()
    }
    this.#undo.push(() => {
      socket.onclose = socket.onmessage = null
      socket.close()
    })
  }

  stop(): void {
    for (const undo of this.#undo.splice(0)) undo()
    this.secondsLeft = undefined
  }

  #begin(lastsMs: number): void {
    const endsAt = performance.now() + lastsMs
    const tick = (): void => {
      this.secondsLeft = Math.ceil((endsAt - performance.now()) / 1000)
      if (this.secondsLeft <= 0) this.stop()
    }
    const timer = setInterval(tick, 250)
    this.#undo.push(
      () => clearInterval(timer),
      interceptScans((read) => void this.#inspect(read)),
    )
    this.reads = []
    tick()
  }

  async #inspect(read: Read): Promise<void> {
    try {
      const reading = await staff.call('POST /v1/scan-tests', { body: read })
      this.#show({ scanner: m.devices_this_screen(), text: read.code, reading })
    } catch (error) {
      this.error = errorText(error)
    }
  }

  #show(read: TestRead): void {
    this.error = undefined
    this.reads = [read, ...this.reads].slice(0, KEPT_READS)
  }
}
