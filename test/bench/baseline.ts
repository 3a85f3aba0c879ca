import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { newEvent, signedInApi } from '../support/api.ts'
import { forkServer } from '../support/server-process.ts'

/** Like `withServer`, with the baseline in the product's place. */
export async function withBaseline(work) {
  const data = mkdtempSync(join(tmpdir(), 'gatehouse-baseline-'))
  const server = await forkServer(data, {
    entry: 'test/bench/baseline-server.ts',
    execArgv: ['--import', './test/bench/probe.ts'],
  })
  try {
    return await work({ ...server, event: await newEvent(await signedInApi(server.url)) })
  } finally {
    await server.stop()
    rmSync(data, { recursive: true, force: true })
  }
}
