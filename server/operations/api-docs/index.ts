import type { Basics, Feature } from '../../feature/feature.ts'
import { openApiDocument } from './openapi.ts'
import { swaggerPage } from './swagger-page.ts'

export function openApiDocs({ routeList }: Basics): Feature {
  let document: Promise<string> | undefined

  return {
    pages: swaggerPage,
    publicRoutes(scope) {
      const schema = { tags: ['Health and docs'], summary: 'Read this OpenAPI document' }
      scope.get('/api-json', { schema }, async (_request, reply) => {
        document ??= import('./openapi.ts').then(({ openApiDocument }) => openApiDocument(routeList.all))
        return reply.type('application/json').send(await document)
      })
    },
  }
}
