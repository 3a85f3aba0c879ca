import { ApiError } from './api.ts'
import { m } from './paraglide/messages.js'

const TEXTS: Record<string, () => string> = {
  unreachable: m.common_error_unreachable,
  invalid_login: m.common_error_invalid_login,
  too_many_attempts: m.common_error_too_many_attempts,
  forbidden: m.common_error_forbidden,
}

export function codeText(code: string): string | undefined {
  return TEXTS[code]?.()
}

/** The catalogue's words for an error, or else the server's, which name the cause. */
export function errorText(error: unknown): string {
  if (error instanceof ApiError) return codeText(error.code) ?? error.message
  return error instanceof Error ? error.message : String(error)
}
