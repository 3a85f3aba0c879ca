import { ApiError } from '../../base/errors.ts'

export function invalidRequest(message: string): ApiError {
  return new ApiError(400, 'invalid_request', message)
}

export function invalidGrant(message: string): ApiError {
  return new ApiError(400, 'invalid_grant', message)
}

export function invalidClient(message: string, headers?: Record<string, string>): ApiError {
  return new ApiError(401, 'invalid_client', message, headers)
}

export function accessDenied(message: string): ApiError {
  return new ApiError(400, 'access_denied', message)
}

/** Handles the error of asking for a presentation whose configuration does not exist. */
export function unknownGuard(guard: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ApiError && error.code === 'not_found')) throw error
    throw accessDenied(`The issuer has no presentation configuration "${guard}".`)
  }
}

export function invalidToken(message = 'The access token is missing, used or expired.'): ApiError {
  return new ApiError(401, 'invalid_token', message, { 'www-authenticate': 'Bearer error="invalid_token"' })
}
