import type { Cause } from '../../shared/sources/sources.ts'
import { ApiError } from '../base/errors.ts'

/** A source could not be read or written to. The message holds no secret, and nothing that the source sent. */
export class SourceFailure extends ApiError {
  override readonly cause: Cause

  constructor(cause: Cause, message: string) {
    super(502, 'source_failed', message)
    this.cause = cause
    this.with({ cause })
  }
}
