import { z } from 'zod'
import { Login } from '../shared/access/access.ts'
import type { Supervisor } from './launch/supervisor.ts'

type Server = Pick<Supervisor, 'address' | 'down'>

const ANSWER_WITHIN_MS = 5_000
const NotSetUp = z.object({ setUp: z.literal(false) })
const Granted = z.object({ token: z.string() })
const Refusal = z.object({ error: z.string() })

/** Returns undefined if the server does not answer. */
async function ask(server: Server, path: string, init: RequestInit = {}): Promise<unknown> {
  try {
    const signal = AbortSignal.timeout(ANSWER_WITHIN_MS)
    const response = await fetch(new URL(path, server.address?.url), { ...init, signal, redirect: 'error' })
    return await response.json()
  } catch {
    return undefined
  }
}

/** Leaving needs no password before set-up, or while no server runs that could check it. */
export async function mayLeaveFreely(server: Server): Promise<boolean> {
  if (server.down || !server.address) return true
  return NotSetUp.safeParse(await ask(server, '/auth/state')).success
}

/** The login comes from a page, so it is checked here. An answer without `error` allows leaving. */
export async function checkLeave(server: Server, input: unknown): Promise<{ error?: string }> {
  if (await mayLeaveFreely(server)) return {}
  const login = Login.safeParse(input)
  if (!login.success) return { error: 'invalid_login' }

  const answer = await ask(server, '/auth/login', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(login.data),
  })
  const session = Granted.safeParse(answer)
  if (!session.success) return Refusal.safeParse(answer).data ?? { error: 'unreachable' }

  await ask(server, '/v1/logout', {
    method: 'POST',
    headers: { authorization: `Bearer ${session.data.token}` },
  })
  return {}
}
