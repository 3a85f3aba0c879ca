import type { ErrorCode } from '../api/errors.ts'

/** What the server would have answered with an error. */
export class DoorRefusal extends Error {
  readonly status: number
  readonly code: ErrorCode

  constructor(status: number, code: ErrorCode, message: string) {
    super(message)
    this.status = status
    this.code = code
  }
}

export function notFound(what: string): DoorRefusal {
  return new DoorRefusal(404, 'not_found', `There is no such ${what}.`)
}
