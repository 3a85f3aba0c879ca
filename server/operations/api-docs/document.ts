import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import { createJsonSchemaTransform, createJsonSchemaTransformObject } from 'fastify-type-provider-zod'
import type { z } from 'zod'
import { methodAndPath } from '../../../shared/api/call.ts'
import { COMMON_ERRORS } from '../../../shared/api/errors.ts'
import { API } from '../../../shared/api/index.ts'
import { ZOD_ONLY } from '../../base/http.ts'
import { inCode, operationOf } from './operation.ts'

const DESCRIPTION = `
Sign in under **Authorize** with a token from \`POST /auth/token\`, or with an API client's secret as the API key. A route
with a padlock acts on the caller's own tenant, and names the role that it needs. Times are ISO 8601 with an offset.
A path calls a door a \`lock\`.

A refusal is \`{error, message}\`, where \`error\` is a stable code; routes for wallets add \`error_description\`. Each route lists its own codes, and any route can also
answer ${inCode(COMMON_ERRORS).join(', ')}.

A \`POST\` with a token and a JSON body may carry an \`Idempotency-Key\`. A repeat with the same key and body does nothing, and
gets the first answer with \`Idempotent-Replayed: true\`. The server keeps the last 2,000 such answers of up to 32 KB for 30
minutes. Scans, check-ins and challenges ignore the header: repeat a scan by its \`scanId\`.`

/** Removes what zod adds and a reader does not need. */
function tidy({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.format) delete jsonSchema.pattern
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum
  // A later version may add fields to an answer, and a generated client must not refuse them.
  if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties
}

/** Describes `shared/api` in OpenAPI 3.1. Its Fastify instance never listens, and needs no part of the server. */
export async function openApiDocument(): Promise<object> {
  const routes = Object.entries(API)
  const conversion = { zodToJsonConfig: { override: tidy } }
  const app = Fastify({ exposeHeadRoutes: false, schemaController: { compilersFactory: ZOD_ONLY } })
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Gatehouse', version: '1', description: DESCRIPTION.trim() },
      components: {
        securitySchemes: {
          bearer: {
            type: 'http',
            scheme: 'bearer',
            description: 'The `access_token` from `POST /auth/token`',
          },
          apiKey: { type: 'apiKey', in: 'header', name: 'x-api-key', description: "An API client's secret" },
        },
      },
    },
    transformObject: createJsonSchemaTransformObject(conversion),
  })
  const convert = createJsonSchemaTransform(conversion)
  for (const [name, route] of routes) {
    const [method, url] = methodAndPath(name)
    app.route({
      method,
      url,
      config: { swaggerTransform: (given) => convert({ ...given, schema: operationOf(name, route) }) },
      handler: () => undefined,
    })
  }
  await app.ready()
  return app.swagger()
}
