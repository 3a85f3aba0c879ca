import { driftSince, MAX_DRIFT_MS } from '../../../shared/codes/rotating-code.ts'
import { recall, remember } from '../../ui/browser-storage.ts'
import { serverAt } from './addresses.ts'

const OFFSET_KEY = 'gatehouse.wallet.clockOffset'
const LEARNT_AT_KEY = 'gatehouse.wallet.clockLearntAt'
const DELAY_KEY = 'gatehouse.wallet.clockDelay'
/** The Date header drops the milliseconds, so the true time is on average this much later. */
const ROUNDING_MS = 500

let offsetMs = Number(recall(OFFSET_KEY)) || 0
let learntAt = Number(recall(LEARNT_AT_KEY)) || undefined
/** How long the request took that gave the time. Its Date header may have been that old. */
let delayMs = Number(recall(DELAY_KEY)) || 0
/** The kiosk's time at which this page's timer stood at zero. */
let timerStart = Date.now() + offsetMs - performance.now()
/** Other servers' offsets are kept apart, so that no other site can shift the time in a rotating code. */
const otherOffsets = new Map<string, number>()

/** The kiosk's time in seconds. It refuses proofs dated by a phone whose clock is off. */
export function kioskSeconds(): number {
  // The phone's clock can be set back, and the page's timer stops while the phone sleeps. The later one is right.
  return Math.floor(Math.max(Date.now() + offsetMs, timerStart + performance.now()) / 1000)
}

/** How far `kioskSeconds` may be behind the kiosk's clock by now. */
export function clockDoubtMs(): number {
  return Math.min(MAX_DRIFT_MS, delayMs + driftSince(learntAt, Date.now()))
}

/** The time by the clock of the server at `address`, or else by the kiosk's. */
export function secondsAt(address: string): number {
  const offset = otherOffsets.get(serverAt(address))
  return offset === undefined ? kioskSeconds() : Math.floor((Date.now() + offset) / 1000)
}

export function learnTime(server: string, dateHeader: string | null, tookMs: number): void {
  const serverMs = Date.parse(dateHeader ?? '') + ROUNDING_MS
  if (Number.isNaN(serverMs)) return
  if (server !== location.origin) return void otherOffsets.set(server, serverMs - Date.now())
  learntAt = Date.now()
  offsetMs = serverMs - learntAt
  delayMs = tookMs
  timerStart = serverMs - performance.now()
  remember(OFFSET_KEY, offsetMs)
  remember(LEARNT_AT_KEY, learntAt)
  remember(DELAY_KEY, delayMs)
}
