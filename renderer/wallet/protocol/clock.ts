import { serverAt } from './addresses.ts'

const STORAGE_KEY = 'gatehouse.wallet.clockOffset'
/** The Date header drops the milliseconds, so the true time is on average this much later. */
const ROUNDING_MS = 500

let offsetMs = storedOffset()
/** Kept apart, so that no other site can spoil the dates of a pass's rotating code. */
const otherOffsets = new Map<string, number>()

/** The kiosk's time in seconds. It refuses proofs dated by a phone whose clock is off. */
export function kioskSeconds(): number {
  return Math.floor((Date.now() + offsetMs) / 1000)
}

/** The time by the clock of the server at `address`, or else by the kiosk's. */
export function secondsAt(address: string): number {
  return Math.floor((Date.now() + (otherOffsets.get(serverAt(address)) ?? offsetMs)) / 1000)
}

export function learnTime(server: string, dateHeader: string | null): void {
  const kioskMs = Date.parse(dateHeader ?? '')
  if (Number.isNaN(kioskMs)) return
  if (server !== location.origin) return void otherOffsets.set(server, kioskMs + ROUNDING_MS - Date.now())
  offsetMs = kioskMs + ROUNDING_MS - Date.now()
  try {
    localStorage.setItem(STORAGE_KEY, String(offsetMs))
  } catch {
    // Without storage the offset still holds for this page.
  }
}

function storedOffset(): number {
  try {
    return Number(localStorage.getItem(STORAGE_KEY)) || 0
  } catch {
    return 0
  }
}
