import { ApiError } from './api.ts'
import { refusalWords } from './errors.ts'
import { m } from './paraglide/messages.js'

type Area =
  | 'backups'
  | 'setup'
  | 'stick'
  | 'contexts'
  | 'tenants'
  | 'mail'
  | 'nats'
  | 'apple'
  | 'google'
  | 'https'
  | 'print'
  | 'devices'
  | 'gates'
  | 'imports'

/** The area's message for a code of the server's, or else the general one. A closing "(SMTP 550)" is kept. */
export function refusalText(area: Area, { code, message }: { code: string; message: string }): string {
  const key = `${area}_error_${code}`
  if (!(key in m)) return refusalWords({ code, message })
  const [detail = ''] = / \(.*\)$/.exec(message) ?? []
  return m[key as Extract<keyof typeof m, `${Area}_error_${string}`>]() + detail
}

/** For a request's `catch`: the same error, in the screen's language. */
export function translated(area: Area): (error: unknown) => never {
  return (error) => {
    const isOfArea = error instanceof ApiError && error.status > 0 && `${area}_error_${error.code}` in m
    throw isOfArea ? new Error(refusalText(area, error), { cause: error }) : error
  }
}
