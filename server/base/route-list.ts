import type { FastifyContextConfig } from 'fastify'
import type { Scope } from './http.ts'

export interface ListedRoute {
  area: 'page' | 'public' | 'protected'
  method: string
  url: string
  websocket: boolean
  config: FastifyContextConfig
}

/** Lists every route of the running server, and refuses one that `shared/api` should declare and does not. */
export class RouteList {
  readonly all: ListedRoute[] = []

  collect(scope: Scope, area: ListedRoute['area']): void {
    scope.addHook('onRoute', ({ method: methods, url, websocket = false, config = {} }) => {
      for (const method of [methods].flat()) {
        // A browser's preflight is no part of the API.
        if (area !== 'page' && method !== 'OPTIONS' && !config.name && !config.passesOn)
          throw new Error(
            `${method} ${url} is not declared. Add it to shared/api, and register it with serve().`,
          )
        this.all.push({ area, method, url, websocket, config })
      }
    })
  }
}
