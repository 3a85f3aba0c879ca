import type { ErrorCode } from '../../shared/api/errors.ts'

/** A refusal that the caller may read: `code` is stable, and `message` names the cause. */
export class ApiError extends Error {
  readonly status: number
  readonly code: ErrorCode
  readonly headers: Record<string, string>
  /** Further members of the error's body, where a protocol asks for them. */
  fields: Record<string, unknown> = {}

  constructor(status: number, code: ErrorCode, message: string, headers: Record<string, string> = {}) {
    super(message)
    this.status = status
    this.code = code
    this.headers = headers
  }

  with(fields: Record<string, unknown>): this {
    this.fields = fields
    return this
  }
}

export function notFound(what: string): ApiError {
  return new ApiError(404, 'not_found', `There is no such ${what}.`)
}

/** A command cannot go on, and trying again will not help. The message is one line for whoever ran it. */
export class Refusal extends Error {}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined
}
