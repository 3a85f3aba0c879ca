import type { GateCause, GateFailure } from '../../../shared/gates/gates.ts'
import { detailOf } from '../../scanners/fixes.ts'

export class RelayFault extends Error {
  override readonly cause: GateCause

  constructor(cause: GateCause, message: string) {
    super(message)
    this.cause = cause
  }
}

/** The USB and serial libraries give no codes, so this matches the system's message. */
export function failureOf(error: unknown): GateFailure {
  const detail = detailOf(error)
  if (error instanceof RelayFault) return { cause: error.cause, detail }
  return { cause: /denied|not permitted/i.test(detail) ? 'no_permission' : 'not_connected', detail }
}
