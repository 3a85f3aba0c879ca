import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { startServer } from '../../../../server/app/start.ts'
import { apiOf, CLIENT, signedInApi } from '../../../support/api.ts'

/** One kiosk for all of a file's tests. It is filled in before the first of them. */
export function sharedKiosk() {
  let offset = 0
  const kiosk = {
    /** Runs something while the kiosk's clock is ahead. */
    async later(ms, run) {
      offset += ms
      try {
        return await run()
      } finally {
        offset -= ms
      }
    },
  }
  beforeAll(async () => {
    const data = mkdtempSync(join(tmpdir(), 'gatehouse-'))
    const clock = () => Date.now() + offset
    const server = await startServer({ port: 0, client: CLIENT, log: console.error, clock, data })
    Object.assign(kiosk, server, { data, api: await signedInApi(server.url), anonymous: apiOf(server.url) })
  })
  afterAll(async () => {
    await kiosk.stop()
    rmSync(kiosk.data, { recursive: true, force: true })
  })
  return kiosk
}

/** Makes something on first use, once for each key. */
export function once(make) {
  const made = new Map()
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)
}

export function outcomeOf({ status, body }) {
  return status < 300 ? 'ok' : status < 500 ? body.error : `${status} ${body.message}`
}
