import { ApiError } from './api.ts'
import { m } from './paraglide/messages.js'

type Area =
  | 'backups'
  | 'stick'
  | 'contexts'
  | 'tenants'
  | 'mail'
  | 'nats'
  | 'apple'
  | 'https'
  | 'print'
  | 'devices'
  | 'imports'

/** The area's message for a code of the server's, or else the server's words. A closing "(SMTP 550)" is kept. */
export function refusalText(area: Area, { code, message }: { code: string; message: string }): string {
  const key = `${area}_error_${code}`
  if (!(key in m)) return message
  const [detail = ''] = / \(.*\)$/.exec(message) ?? []
  return m[key as Extract<keyof typeof m, `${Area}_error_${string}`>]() + detail
}

/** For a request's `catch`: the same error, in the screen's language. */
export function translated(area: Area): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ApiError)) throw error
    throw new ApiError({ error: error.code, message: refusalText(area, error) }, error.status)
  }
}
