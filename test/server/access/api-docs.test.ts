import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020.js'
import Fastify from 'fastify'
import { expect, test } from 'vitest'
import { RouteList } from '../../../server/base/route-list.ts'
import { serve } from '../../../server/base/serve.ts'
import { API } from '../../../shared/api/index.ts'
import { answersOf } from '../../../shared/api/route.ts'
import { startKiosk } from '../../support/kiosk.ts'

function* nodesOf(value) {
  if (typeof value !== 'object' || !value) return
  yield value
  for (const child of Object.values(value)) yield* nodesOf(child)
}

test('every route that is no page is declared in shared/api, and every declaration is served', async () => {
  const { parts } = await startKiosk()
  const routes = parts.routeList.all.filter(({ area, method }) => area !== 'page' && method !== 'HEAD')
  const served = routes.filter(({ method, config }) => method !== 'OPTIONS' && !config.passesOn)
  const passing = new Set(routes.filter(({ config }) => config.passesOn).map(({ url }) => url))
  expect([...passing]).toEqual(['/k/:kiosk/*', '/.well-known/:name/k/:kiosk/*'])
  expect(served.map(({ method, url }) => `${method} ${url}`).sort()).toEqual(Object.keys(API).sort())
  for (const { method, url, area, config } of served) {
    expect(config.name).toBe(`${method} ${url}`)
    expect(area, config.name).toBe(API[config.name].needs ? 'protected' : 'public')
  }
})

test.each(['public', 'protected'])('a %s route cannot be added without a declaration', (area) => {
  const scope = Fastify()
  new RouteList().collect(scope, area)
  expect(() => scope.get('/v1/forgotten', { config: { needs: 'any' } }, () => 'open')).toThrow(
    'is not declared',
  )
  serve(scope, 'GET /api-json', () => ({ openapi: '3.1.0' }))
  expect(scope.hasRoute({ method: 'GET', url: '/api-json' })).toBe(true)
})

test('the OpenAPI document is valid, and gives each route its parameters, roles, answers and errors', async () => {
  const { anonymous } = await startKiosk()
  const document = await anonymous.get('/api-json')
  expect(document).toMatchObject({ openapi: '3.1.0', info: { title: 'Gatehouse', version: '1' } })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })

  const operations = Object.values(document.paths).flatMap(Object.values)
  const routes = Object.entries(API).filter(([, route]) => !route.hidden)
  expect(operations).toHaveLength(routes.length)
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(routes.length)

  for (const [name, route] of routes) {
    const [method, url] = name.split(' ')
    const operation = document.paths[url.replace(/:(\w+)/g, '{$1}')][method.toLowerCase()]
    const { parameters = [], tags, security, description, responses } = operation
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `:${name}`)
    expect(inPath, name).toEqual(url.match(/:\w+/g) ?? [])
    expect(tags, name).toEqual([route.tag])
    expect(security.flatMap(Object.keys), name).toEqual(route.needs ? ['bearer', 'apiKey'] : [])
    for (const role of [route.needs ?? []].flat())
      if (role !== 'any') expect(description, name).toContain(role)
    for (const { status, schema, mediaTypes = [] } of answersOf(route)) {
      expect(responses[status].description, name).not.toBe('Default Response')
      for (const type of schema ? ['application/json'] : mediaTypes)
        expect(responses[status].content[type].schema, name).not.toEqual({})
    }
    for (const code of route.errors ?? []) expect(responses.default.description, name).toContain(code)
  }

  const ajv = new Ajv2020()
  const schemas = operations
    .flatMap(({ parameters = [], requestBody, responses }) => [
      ...parameters,
      ...[requestBody, ...Object.values(responses)].flatMap((part) => Object.values(part?.content ?? {})),
    ])
    .flatMap(({ schema }) => schema ?? [])
  for (const schema of [...schemas, ...Object.values(document.components.schemas)])
    expect(ajv.validateSchema(schema), ajv.errorsText()).toBe(true)
  for (const { $ref } of nodesOf(document))
    if (typeof $ref === 'string') expect(document).toHaveProperty($ref.split('/').slice(1))

  const { schema } = document.paths['/client'].post.requestBody.content['application/json']
  expect([{ roles: ['door:scan'] }, { roles: ['king'] }, {}].map(ajv.compile(schema))).toEqual([
    true,
    false,
    false,
  ])
})

test('Swagger UI and all that it loads come from the kiosk, and health has both shapes', async () => {
  const { anonymous } = await startKiosk()
  const page = await anonymous.call('GET', '/api')
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'")
  const files = page.body.match(/(?<=")\/api\/[^"]+/g)
  expect(files).toHaveLength(3)
  for (const file of files) expect(await anonymous.get(file)).toMatch(/swagger-?ui/i)

  const up = { database: { status: 'up' } }
  const health = { status: 'ok', instance: expect.any(String), info: up, error: {}, details: up }
  expect(await anonymous.get('/health')).toEqual(health)
})
