import { swaggerPage } from '../../operations/api-docs/swagger-page.ts'
import type { Feature } from './feature.ts'

export const apiDocs: Feature = ({ routeList }) => {
  let document: Promise<string> | undefined

  return {
    pages: swaggerPage,
    publicRoutes(scope) {
      const schema = { tags: ['Health and docs'], summary: 'Read this OpenAPI document' }
      scope.get('/api-json', { schema }, async (_request, reply) => {
        document ??= import('../../operations/api-docs/openapi.ts').then(({ openApiDocument }) =>
          openApiDocument(routeList.all),
        )
        return reply.type('application/json').send(await document)
      })
    },
  }
}
