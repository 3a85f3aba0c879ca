import type { FastifyContextConfig, FastifySchema } from 'fastify'
import type { Scope } from './http.ts'

export interface ListedRoute {
  area: 'page' | 'public' | 'protected'
  method: string
  url: string
  websocket: boolean
  bodyLimit?: number
  schema: FastifySchema
  config: FastifyContextConfig
}

/** Every route of the running server. */
export class RouteList {
  readonly all: ListedRoute[] = []

  collect(scope: Scope, area: ListedRoute['area']): void {
    scope.addHook(
      'onRoute',
      ({ method: methods, url, websocket = false, bodyLimit, schema = {}, config = {} }) => {
        for (const method of [methods].flat())
          this.all.push({ area, method, url, websocket, bodyLimit, schema, config })
      },
    )
  }
}
