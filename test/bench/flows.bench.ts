import assert from 'node:assert/strict'

import { present, receive } from '../support/plain-wallet.ts'
import { issueMany, measure, report, usageOf, withServer } from './harness.ts'

const FLOWS = 2000

await withServer(async (server) => {
  const { event } = server
  const issue = await measure(server, Array(FLOWS).fill(), async () =>
    receive((await event.issue()).offerUri),
  )
  report('issue (pass to wallet)', issue.summary)

  const presentation = await measure(server, issue.results, async (held) =>
    assert.equal((await present(held, await event.challenge())).status, 200),
  )
  report('present (challenge to admit)', presentation.summary)

  const scan = await measure(server, await issueMany(event, 2 * FLOWS), async ({ code }) =>
    assert.equal((await event.scan(code)).reason, 'ok'),
  )
  report('scan', scan.summary)
  report('memory after these flows', `${(await usageOf(server)).rssMiB.toFixed(0)} MiB`)
})
