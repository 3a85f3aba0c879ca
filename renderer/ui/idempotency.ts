/** Less than the time for which the server keeps an answer. */
const REPEATABLE_MS = 20 * 60_000

/** For each path, its last request, until the server has said what became of it. */
const unanswered = new Map<string, { json: string; key: string; since: number }>()

/** Browsers withhold crypto.randomUUID on plain http. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-')

/** The `Idempotency-Key` of a POST. Sending again what got no answer repeats its key, so the server does it once. */
export function keyFor(path: string, json: string): string {
  const last = unanswered.get(path)
  if (last?.json === json && Date.now() - last.since < REPEATABLE_MS) return last.key
  const key = newKey()
  unanswered.set(path, { json, key, since: Date.now() })
  return key
}

export function markAnswered(path: string, key: string): void {
  if (unanswered.get(path)?.key === key) unanswered.delete(path)
}
