import type { z } from 'zod'
import type { Api, RouteName } from './index.ts'
import type { Bytes } from './route.ts'

type ParamName<Segment> = Segment extends `:${infer Name}` ? Name : Segment extends '*' ? '*' : never
type ParamNames<Path> = Path extends `${infer Segment}/${infer Rest}`
  ? ParamName<Segment> | ParamNames<Rest>
  : ParamName<Path>

export type PathParams<Name extends RouteName> = Record<ParamNames<Name>, string>

/** Optional where the server takes its absence. */
type Part<Key extends string, Value> = [object extends Value ? 1 : undefined extends Value ? 1 : 0] extends [
  1,
]
  ? { [K in Key]?: Value }
  : { [K in Key]: Value }

/** What a caller gives: the path's parameters by name, and `query` and `body`. */
export type Input<Name extends RouteName> = PathParams<Name> &
  (Api[Name] extends { query: infer Query extends z.ZodType } ? Part<'query', z.input<Query>> : unknown) &
  (Api[Name] extends { body: infer Body }
    ? Body extends z.ZodType
      ? Part<'body', z.input<Body>>
      : { body: Blob }
    : unknown)

/** As the rest of a call's arguments, which are empty for a route that needs nothing. */
export type Arguments<Name extends RouteName, Options = unknown> =
  object extends Input<Name> ? [input?: Input<Name> & Options] : [input: Input<Name> & Options]

export type Answers<Name extends RouteName> = Api[Name]['answer'] extends readonly (infer One)[]
  ? One
  : Api[Name]['answer']

type Received<Answer> = Answer extends z.ZodType
  ? z.output<Answer>
  : Answer extends { schema: infer Schema extends z.ZodType }
    ? z.output<Schema>
    : Answer extends Bytes
      ? File
      : undefined

/** What a caller gets. For a WebSocket, each of its messages. */
export type AnswerOf<Name extends RouteName> = Received<Answers<Name>>

export interface Call {
  method: string
  /** With its query. */
  path: string
  body?: unknown
}

export function methodAndPath(name: string): [method: string, path: string] {
  const [method = '', path = ''] = name.split(' ')
  return [method, path]
}

/** Parameters and the query are escaped here, so a caller never builds a URL from a user's text. */
export function callOf<Name extends RouteName>(name: Name, ...[input]: Arguments<Name>): Call {
  const { query, body, ...params } = { ...input } as { query?: object; body?: unknown }
  const [method, pattern] = methodAndPath(name)
  const values: Record<string, unknown> = params
  const path = pattern.replace(/:(\w+)/g, (_match, param: string) =>
    encodeURIComponent(String(values[param])),
  )
  const given = Object.entries(query ?? {}).filter(([, value]) => value !== undefined)
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString()
  return {
    method,
    path: search ? `${path}?${search}` : path,
    body: body ?? (method === 'POST' ? {} : undefined),
  }
}
