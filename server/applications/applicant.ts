import { hash } from 'node:crypto'
import type { ErrorCode } from '../../shared/api/errors.ts'
import { ApiError } from '../base/errors.ts'
import { ID_BYTES, idFromBytes } from '../base/random.ts'
import type { Holder } from '../credentials/unsigned.ts'

/** Every kiosk derives the same id, so the records that two of them make while apart merge into one. */
export function derivedId(...parts: string[]): string {
  return idFromBytes(hash('sha256', JSON.stringify(parts), 'buffer').subarray(0, ID_BYTES))
}

/** Identifies one key at one manifest, however its DID is spelt. */
export function subjectOf(manifestId: string, { crv = '', n = '', x = n, y = '' }: Holder): string {
  const point = [x, y].map((text) => Buffer.from(text, 'base64url').toString('hex'))
  return derivedId('applicant', manifestId, crv, ...point)
}

export function invalid(field: string, problem: string, code: ErrorCode = 'invalid_request'): ApiError {
  return new ApiError(400, code, `${field}: ${problem}`)
}
