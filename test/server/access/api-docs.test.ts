import { Ajv2020 } from 'ajv/dist/2020.js'
import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'

function* nodesOf(value) {
  if (typeof value !== 'object' || !value) return
  yield value
  for (const child of Object.values(value)) yield* nodesOf(child)
}

test('the OpenAPI document has every route, with sound schemas, references, parameters and roles', async () => {
  const { anonymous, parts } = await startKiosk()
  const document = await anonymous.get('/api-json')
  expect(document).toMatchObject({ openapi: '3.1.0', info: { title: 'Gatehouse', version: '1' } })
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  )
  const routes = parts.routeList.all.filter(({ area, schema }) => area !== 'page' && !schema.hide)
  expect(operations).toHaveLength(routes.length)
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(routes.length)

  for (const { url, method, area, config } of routes) {
    const { parameters, tags, security, description } =
      document.paths[url.replace(/:(\w+)/g, '{$1}')][method.toLowerCase()]
    const inPath = parameters.filter((parameter) => parameter.in === 'path').map(({ name }) => `:${name}`)
    expect(inPath, url).toEqual(url.match(/:\w+/g) ?? [])
    expect(document.tags, url).toContainEqual({ name: tags[0] })
    expect(security.flatMap(Object.keys), url).toEqual(area === 'protected' ? ['bearer', 'apiKey'] : [])
    for (const role of [config.needs ?? []].flat())
      if (role !== 'any') expect(description, url).toContain(role)
  }

  const ajv = new Ajv2020()
  const schemas = operations
    .flatMap(({ parameters, requestBody }) => [...parameters, ...Object.values(requestBody?.content ?? {})])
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
