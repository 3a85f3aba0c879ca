import { expect, test } from 'vitest'
import { PdfWorker } from '../../../../server/tickets/print/press.ts'

const job = {
  layout: { kind: 'badge', label: 'a6' },
  format: 'pdf',
  language: 'en',
  passes: [{ venue: 'Hall', event: 'Ball', name: 'Ada' }],
}

test('a failed job does not stop the next, and the thread ends when idle', { timeout: 60_000 }, async () => {
  const press = new PdfWorker(20)
  const tooLong = { ...job.passes[0], qr: { kind: 'code', text: 'x'.repeat(5000) } }
  const [failed, next] = [press.print({ ...job, passes: [tooLong] }), press.print(job)]
  await expect(failed).rejects.toThrow(/too big/)
  expect(`${await next}`).toMatch(/^%PDF/)
  expect(press.running).toBe(true)
  await expect.poll(() => press.running).toBe(false)
})
