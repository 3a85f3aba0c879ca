import type { Verdict } from '../../../shared/door/verdict.ts'
import { shell } from '../shell.ts'

/** The printer is this machine's, so a phone that shows the same door must not take its badges. */
const AT_THE_PRINTER = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname)

/**
 * A verdict comes as an answer and over the socket. Two requests at once would share an idempotency key, and both get
 * the badge.
 */
const underWay = new Set<string>()

/** Call it for every verdict shown. It returns at once and never throws; the server says whether a badge is due. */
export function printBadgeOnAdmission(verdict: Verdict): void {
  const { id, lockId, decision, direction, pass, look, login } = verdict
  const cameIn = decision === 'admit' && direction === 'in' && !look && !login
  if (!cameIn || !pass || !(shell || AT_THE_PRINTER) || underWay.has(id)) return
  underWay.add(id)
  import('./admission.ts')
    .then(({ printAdmission }) => printAdmission(lockId, pass.id, id))
    .catch(() => undefined)
    .finally(() => underWay.delete(id))
}
