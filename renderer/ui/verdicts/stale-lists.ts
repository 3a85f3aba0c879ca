import { createSubscriber } from 'svelte/reactivity'
import type { Door } from '../../../shared/door/doors.ts'
import { m } from '../paraglide/messages.js'
import { clockTime } from '../time.ts'

/** The server names the same time before and after it has come, so the screen must look again by itself. */
const everySecond = createSubscriber((update) => {
  const timer = setInterval(update, 1000)
  return () => clearInterval(timer)
})

/** For staff: a status list cannot be synced, and what these doors do about that. */
export function staleListWarning(staleAt: string, timeZone: string, doors: Door[]): string {
  everySecond()
  const denies = doors.some((door) => door.credentialQuery && door.whenStatusUnknown === 'deny')
  const effect = denies ? 'deny' : 'admit'
  const warning =
    Date.parse(staleAt) > Date.now()
      ? m[`doors_stale_soon_${effect}`]({ time: clockTime(staleAt, timeZone) })
      : m[`doors_stale_now_${effect}`]()
  return `${warning} ${m.doors_stale_do()}`
}
