import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { RouteOptions } from 'fastify'
import type { Clock } from '../../shared/base/clock.ts'
import { type RunningServer, startServer } from '../app/start.ts'
import { ApiError } from '../base/errors.ts'
import { seedVenue } from './venue.ts'

/** These settings would send mail, open a scanner or a gate, or mix the made-up venue with a real one or its backups. */
const READ_ONLY = /^\/v1\/(mail|scanners|gates|backups\/schedule|venue\/(invitations|join|nats|relay))/

export interface Demo extends Pick<RunningServer, 'url' | 'stop'> {
  data: string
  password: string
}

function closeIfReadOnly(route: RouteOptions): void {
  if (route.method === 'GET' || !READ_ONLY.test(route.url)) return
  route.handler = () => {
    const message =
      'The demonstration sends no mail, opens no scanner or gate, and shares nothing with a real venue.'
    throw new ApiError(403, 'not_in_demo', message)
  }
}

/** Serves a made-up venue from a scratch folder, which `stop` deletes. */
export async function startDemo({ port, clock }: { port: number; clock?: Clock }): Promise<Demo> {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-demo-'))
  const remove = (): void => rmSync(data, { recursive: true, force: true })
  try {
    const password = await seedVenue(data, clock)
    const server = await startServer({
      data,
      port,
      clock,
      log: console.error,
      usbScanners: false,
      onRoute: closeIfReadOnly,
    })
    return {
      url: server.url,

      data,
      password,
      stop: () => server.stop().finally(remove),
    }
  } catch (error) {
    remove()
    throw error
  }
}
