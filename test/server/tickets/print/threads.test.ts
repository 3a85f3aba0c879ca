import { expect, test } from 'vitest'
import { renderOnThread } from '../../../../server/tickets/print/threads.ts'

const job = {
  stock: { kind: 'badge', label: 'a6' },
  format: 'pdf',
  language: 'en',
  passes: [{ venue: 'Hall', event: 'Ball', name: 'Ada' }],
}

test('a failed job does not stop the next', { timeout: 60_000 }, async () => {
  const tooLong = { ...job.passes[0], qr: { kind: 'code', text: 'x'.repeat(5000) } }
  const [failed, next] = [renderOnThread({ ...job, passes: [tooLong] }), renderOnThread(job)]
  await expect(failed).rejects.toThrow(/too big/)
  expect(`${await next}`).toMatch(/^%PDF/)
})
