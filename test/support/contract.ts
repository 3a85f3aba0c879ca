import { isDeepStrictEqual } from 'node:util'
import { COMMON_ERRORS } from '../../shared/api/errors.ts'
import { API } from '../../shared/api/index.ts'
import { answersOf } from '../../shared/api/route.ts'

function breachIn(route, status, type, payload) {
  const isJson = /^application\/(\w+\+)?json/.test(type) && typeof payload === 'string'
  const body = isJson ? JSON.parse(payload) : undefined
  const declared = answersOf(route).filter((answer) => answer.status === status)
  if (status >= 400 && declared.length === 0) {
    const isDeclared = [...COMMON_ERRORS, ...(route.errors ?? [])].includes(body?.error)
    return isDeclared || !isJson ? undefined : `the error ${body.error} is not declared`
  }
  if (declared.length === 0) return status === 304 ? undefined : `the status ${status} is not declared`
  if (!isJson || declared.some(({ mediaTypes }) => mediaTypes?.some((one) => type.startsWith(one)))) return
  const results = declared.flatMap(({ schema }) => schema?.safeParse(body) ?? [])
  // Parsing drops what a schema does not name, so a difference is an undeclared field.
  if (results.some(({ data }) => isDeepStrictEqual(data, body))) return
  const [{ error, data } = {}] = results
  return error?.message ?? `the schema gives ${JSON.stringify(data)} for ${payload}`
}

/** For a server's `onRoute`. Every test that calls a route thereby also checks it against `shared/api`. */
export function watchContract(breaches: Set<string>) {
  return (options) => {
    const name = options.config?.name
    if (!name) return
    const check = async (_request, reply, payload) => {
      const breach = breachIn(API[name], reply.statusCode, String(reply.getHeader('content-type')), payload)
      if (breach) breaches.add(`${name}: ${breach.slice(0, 1500)}`)
    }
    options.onSend = [options.onSend ?? [], check].flat()
  }
}
