import { setImmediate as nextTurn } from 'node:timers/promises'
import { z } from 'zod'
import type { ListedRoute } from '../../base/route-list.ts'
import { type JsonSchema, JsonSchemas } from './json-schemas.ts'
import { tagsOf } from './tags.ts'

const INFO = {
  title: 'Gatehouse',
  version: '1',
  description:
    "Sign in under **Authorize** with a token from `POST /auth/token`, or with an API client's secret as the " +
    "API key. A route with a padlock acts on the caller's own tenant, and names the role that it needs.",
}

const SHARED_COMPONENTS = {
  securitySchemes: {
    bearer: { type: 'http', scheme: 'bearer', description: 'The `access_token` from `POST /auth/token`' },
    apiKey: { type: 'apiKey', in: 'header', name: 'x-api-key', description: "An API client's secret" },
  },
  responses: {
    Refusal: {
      description: 'A refusal. `error` is a stable code, and `message` names the cause.',
      content: {
        'application/json': {
          schema: {
            type: 'object',
            properties: { error: { type: 'string' }, message: { type: 'string' } },
            required: ['error', 'message'],
          },
        },
      },
    },
  },
}

const pathOf = (url: string): string => url.replace(/:(\w+)(\([^)]*\))?/g, '{$1}').replace(/\*$/, '{rest}')

function parametersOf(
  path: string,
  parts: Record<'path' | 'query' | 'header', JsonSchema | undefined>,
): object[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => ({
    name,
    in: 'path',
    required: true,
    schema: parts.path?.properties?.[name] ?? { type: 'string' },
  }))
  const others = (['query', 'header'] as const).flatMap((place) =>
    Object.entries(parts[place]?.properties ?? {}).map(([name, schema]) => ({
      name,
      in: place,
      required: parts[place]?.required?.includes(name) ?? false,
      schema,
    })),
  )
  return [...inPath, ...others]
}

function bodyOf({ area, schema, bodyLimit }: ListedRoute, body: JsonSchema | undefined): object | undefined {
  // A route that takes a file has a limit of its own, and no schema.
  if (!body) return bodyLimit ? { required: true, content: { 'application/octet-stream': {} } } : undefined
  const types = ['application/json', ...(area === 'public' ? ['application/x-www-form-urlencoded'] : [])]
  return {
    required: !(schema.body instanceof z.ZodType && schema.body.safeParse(undefined).success),
    content: Object.fromEntries(types.map((type) => [type, { schema: body }])),
  }
}

function describe({ schema, config: { needs, machineWide }, websocket }: ListedRoute): string | undefined {
  const roles = [needs].flat().map((role) => `\`${role}\``)
  const sentences = [
    schema.description,
    websocket && 'A WebSocket.',
    needs && (needs === 'any' ? 'Open to every signed-in caller.' : `Needs the role ${roles.join(' or ')}.`),
    machineWide && 'Only for the tenant `main`.',
  ]
  return sentences.filter(Boolean).join(' ') || undefined
}

function operationOf(route: ListedRoute, schemas: JsonSchemas): object {
  const { area, method, url, schema, config, websocket } = route
  const operationId = `${method.toLowerCase()}${url.replaceAll(':', 'by-').replace(/[^\w-]+/g, '_')}`
  const convert = (part: 'params' | 'querystring' | 'headers' | 'body'): JsonSchema | undefined =>
    schemas.convert(schema[part], `${operationId}.${part}`)
  return {
    operationId,
    tags: tagsOf(route),
    summary: schema.summary,
    description: describe(route),
    security: area === 'protected' ? [{ bearer: [] }, { apiKey: [] }] : [],
    'x-roles': config.needs && config.needs !== 'any' ? [config.needs].flat() : undefined,
    parameters: parametersOf(pathOf(url), {
      path: convert('params'),
      query: convert('querystring'),
      header: convert('headers'),
    }),
    requestBody: bodyOf(route, convert('body')),
    responses: {
      ...(websocket ? { 101: { description: 'The socket is open.' } } : { '2XX': { description: 'Done.' } }),
      default: { $ref: '#/components/responses/Refusal' },
    },
  }
}

/** OpenAPI 3.1, as JSON text. It is made a route at a time, so that no scan waits for it. */
export async function openApiDocument(allRoutes: readonly ListedRoute[]): Promise<string> {
  const routes = allRoutes.filter(({ area, schema }) => area !== 'page' && !schema.hide)
  const schemas = new JsonSchemas()
  const paths: Record<string, Record<string, object>> = {}
  for (const route of routes) {
    await nextTurn()
    const path = (paths[pathOf(route.url)] ??= {})
    path[route.method.toLowerCase()] = operationOf(route, schemas)
  }
  return JSON.stringify({
    openapi: '3.1.0',
    info: INFO,
    tags: [...new Set(routes.flatMap(tagsOf))].sort().map((name) => ({ name })),
    paths,
    components: { ...SHARED_COMPONENTS, schemas: schemas.components },
  })
}
