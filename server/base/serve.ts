import type { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest, RouteOptions, RouteShorthandOptions } from 'fastify'
import type { WebSocket } from 'ws'
import { z } from 'zod'
import { type Answers, methodAndPath, type PathParams } from '../../shared/api/call.ts'
import { API, type Api, type RouteName } from '../../shared/api/index.ts'
import { answersOf, type Json, type Nothing, type Route, type StreamedJson } from '../../shared/api/route.ts'
import type { Scope } from './http.ts'

type Parsed<Name extends RouteName, Part extends string, Otherwise = unknown> =
  Api[Name] extends Record<Part, infer Schema extends z.ZodType> ? z.output<Schema> : Otherwise

export type RequestOf<Name extends RouteName> = FastifyRequest<{
  Params: Parsed<Name, 'params', PathParams<Name>>
  Querystring: Parsed<Name, 'query'>
  Headers: Parsed<Name, 'headers'>
  Body: Parsed<Name, 'body'>
}>

/** JSON is returned as a value, so that the type check sees it. A file or a redirect is sent through the reply. */
type Returned<Answer> = Answer extends z.ZodType
  ? z.output<Answer>
  : Answer extends Json<infer Schema>
    ? z.output<Schema>
    : Answer extends StreamedJson<infer Schema>
      ? z.output<Schema> | Buffer | Readable
      : Answer extends Nothing
        ? ReturnType<() => void>
        : FastifyReply

export type Handler<Name extends RouteName> = (
  request: RequestOf<Name>,
  reply: FastifyReply,
) => Returned<Answers<Name>> | Promise<Returned<Answers<Name>>>

/** Fastify's own options for a route. */
type Options<Name extends RouteName> = Omit<RouteShorthandOptions, 'schema' | 'preHandler'> & {
  preHandler?(request: RequestOf<Name>, reply: FastifyReply): Promise<unknown>
}

function optionsOf(name: RouteName, { config, ...options }: Options<never>): Omit<RouteOptions, 'handler'> {
  const route: Route = API[name]
  const { needs, machineWide, keyAsBearer, audit, params, query, headers, body, bodyLimit } = route
  const [method, url] = methodAndPath(name)
  const parts = Object.entries({ params, querystring: query, headers, body })
  const schema = Object.fromEntries(parts.filter(([, part]) => part instanceof z.ZodType))
  return {
    method,
    url,
    bodyLimit,
    schema,
    config: { ...config, name, needs, machineWide, keyAsBearer, audit },
    ...(options as RouteShorthandOptions),
  }
}

/** Serves a route of `shared/api`, which gives it its path, role, input and status. */
export function serve<Name extends RouteName>(
  scope: Scope,
  name: Name,
  handler: NoInfer<Handler<Name>>,
  options: NoInfer<Options<Name>> = {},
): void {
  const [{ kind, status } = { kind: 'json', status: 200 }] = answersOf(API[name])
  const handle = (request: FastifyRequest, reply: FastifyReply): unknown => {
    if (kind === 'streamed') reply.type('application/json; charset=utf-8')
    return handler(request as RequestOf<Name>, reply.code(status))
  }
  scope.route({
    ...optionsOf(name, options),
    // Fastify sends an empty answer only for a handler that returns a promise.
    handler: kind === 'nothing' ? async (request, reply) => handle(request, reply) : handle,
  })
}

export function serveSocket<Name extends RouteName>(
  scope: Scope,
  name: Name,
  handler: NoInfer<(socket: WebSocket, request: RequestOf<Name>) => void>,
  options: NoInfer<Options<Name>> = {},
): void {
  const { method, url, ...rest } = optionsOf(name, options)
  scope.get(url, { ...rest, websocket: true }, (socket, request) =>
    handler(socket, request as RequestOf<Name>),
  )
}
