import { z } from 'zod'
import type { Role } from '../access/access.ts'
import type { ErrorCode } from './errors.ts'

export interface Json<Schema extends z.ZodType = z.ZodType> {
  kind: 'json'
  status: number
  schema: Schema
}

/** JSON that the handler has written out already, because that would hold up the door. */
export interface StreamedJson<Schema extends z.ZodType = z.ZodType> extends Omit<Json<Schema>, 'kind'> {
  kind: 'streamed'
}

export interface Socket<Schema extends z.ZodType = z.ZodType> extends Omit<Json<Schema>, 'kind'> {
  kind: 'socket'
}

/** Anything but JSON: a file, a page or a token. */
export interface Bytes {
  kind: 'bytes'
  status: number
  mediaTypes: string[]
}

export interface Nothing {
  kind: 'nothing'
  status: number
}

export interface Redirect {
  kind: 'redirect'
  status: number
}

export type Answer = Json | StreamedJson | Socket | Bytes | Nothing | Redirect

/** All that the server, the pages and the API reference know of a route. Its name is its method and path. */
export interface Route {
  summary: string
  description?: string
  /** The role that it needs. Of several, one is enough. A route without one is served in a public scope. */
  needs?: Role | readonly Role[] | 'any'
  /** It concerns the machine rather than a tenant, so only the default tenant may call it. */
  machineWide?: boolean
  /** An API client's key also counts as the bearer token, for a caller that cannot fetch a token. */
  keyAsBearer?: boolean
  /** Its name in the audit log. Without one, a change is logged by its route; `false` logs nothing. */
  audit?: string | false
  /** Only where a part of the path is more than any text. */
  params?: z.ZodType
  query?: z.ZodType
  headers?: z.ZodType
  body?: z.ZodType | Bytes
  bodyLimit?: number
  /** A bare schema is JSON with the status 200. Of several answers, the first is the usual one. */
  answer: z.ZodType | Answer | readonly (z.ZodType | Answer)[]
  /** Those beyond `COMMON_ERRORS`. */
  errors?: readonly ErrorCode[]
  /** Leaves it out of the API reference. */
  hidden?: boolean
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
export type Tagged<Routes> = { [Name in keyof Routes]: Routes[Name] & { tag: string } }

/** Declares the routes that stand under one heading of the API reference. */
export function routes<const Routes extends Record<`${Method} /${string}`, Route>>(
  tag: string,
  declared: Routes,
): Tagged<Routes> {
  const entries = Object.entries<Route>(declared).map(([name, route]) => [name, { ...route, tag }])
  return Object.fromEntries(entries) as Tagged<Routes>
}

export function json<Schema extends z.ZodType>(status: number, schema: Schema): Json<Schema> {
  return { kind: 'json', status, schema }
}

export function streamed<Schema extends z.ZodType>(schema: Schema): StreamedJson<Schema> {
  return { kind: 'streamed', status: 200, schema }
}

/** A WebSocket, with the schema of what the server sends on it. */
export function socket<Schema extends z.ZodType>(schema: Schema): Socket<Schema> {
  return { kind: 'socket', status: 101, schema }
}

export function bytes(...mediaTypes: string[]): Bytes {
  return { kind: 'bytes', status: 200, mediaTypes }
}

export function nothing(status = 204): Nothing {
  return { kind: 'nothing', status }
}

export function redirect(status = 302): Redirect {
  return { kind: 'redirect', status }
}

export function items<Item extends z.ZodType>(item: Item): z.ZodObject<{ items: z.ZodArray<Item> }> {
  return z.object({ items: z.array(item) })
}

export function answersOf({ answer }: Route): Answer[] {
  return [answer].flat().map((one) => (one instanceof z.ZodType ? json(200, one) : one))
}
