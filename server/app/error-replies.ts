import type { FastifyReply, FastifyRequest } from 'fastify'
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod'
import { ApiError, errorCode } from '../base/errors.ts'
import { describeFault, type Log } from '../base/log.ts'
import { isStorageFault } from '../store/store.ts'
import { problemsIn, schemaProblem } from './field-problems.ts'

type ErrorHandler = (error: unknown, request: FastifyRequest, reply: FastifyReply) => FastifyReply

function asApiError(error: unknown, request: FastifyRequest): ApiError | undefined {
  if (error instanceof ApiError) return error
  if (hasZodFastifySchemaValidationErrors(error)) {
    const problems = error.validation
      .slice(0, 5)
      .map((issue) => schemaProblem(issue, error.validationContext))
    const message = problems.map(({ field, message }) => `${field}: ${message}`).join('; ')
    return new ApiError(400, 'invalid_request', message).with({ problems })
  }
  switch (errorCode(error)) {
    case 'FST_ERR_CTP_BODY_TOO_LARGE':
      return new ApiError(413, 'body_too_large', `The body is over ${request.routeOptions.bodyLimit} bytes.`)
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return new ApiError(415, 'unsupported_media_type', 'This route does not take that Content-Type.')
    case 'FST_ERR_CTP_INVALID_JSON_BODY':
      return new ApiError(400, 'invalid_request', 'The body is not valid JSON.')
  }
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500
  return status < 500 ? new ApiError(status, 'invalid_request', 'The request is malformed.') : undefined
}

/** `oauth` adds the field in which wallets look for the message. */
export function errorHandler(log: Log, { oauth = false } = {}): ErrorHandler {
  return (error, request, reply) => {
    let known = asApiError(error, request)
    if (!known) {
      // The route's pattern, since its URL can hold an offer's code.
      log(`${request.method} ${request.routeOptions.url} failed: ${describeFault(error)}`)
      known = isStorageFault(error)
        ? new ApiError(503, 'storage_error', 'The computer cannot write to its disk. Nothing was changed.')
        : new ApiError(500, 'internal_error', 'Something went wrong in the computer. Its log says where.')
    }
    const { status, headers, code, message } = known
    const { problems = status === 400 ? problemsIn(message) : [], ...fields } = known.fields
    const forPages = Array.isArray(problems) && problems.length > 0 && { problems }
    return reply
      .code(status)
      .headers(headers)
      .type('application/json')
      .send({ ...fields, error: code, message, ...(oauth ? { error_description: message } : forPages) })
  }
}
