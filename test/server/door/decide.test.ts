import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { decide } from '../../../server/door/decide.ts'

const lock = { id: 'door', eventId: 'ball' }
const event = { id: 'ball' }
const evidence = fc.record({
  direction: fc.constantFrom('in', 'out'),
  fault: fc.option(fc.constantFrom('bad_holder_proof', 'expired'), { nil: undefined, freq: 2 }),
  pass: fc.option(
    fc.record({
      id: fc.constant('pass'),
      eventId: fc.constantFrom('ball', 'fair'),
      status: fc.constantFrom('valid', 'suspended', 'revoked'),
    }),
    { nil: undefined },
  ),
})

test('of any run of attempts, exactly the first good one gets in', async () => {
  await fc.assert(
    fc.property(fc.array(evidence, { maxLength: 40, size: 'max' }), (attempts) => {
      const passages = []
      for (const [at, attempt] of attempts.entries()) {
        const { decision } = decide(attempt, { lock, event }, { passages }, at)
        if (decision === 'admit') passages.push({ at, lockId: lock.id, direction: attempt.direction })
      }
      const firstGood = attempts.findIndex(
        ({ direction, fault, pass }) =>
          direction === 'in' && !fault && pass?.eventId === 'ball' && pass.status === 'valid',
      )
      const entries = passages.filter(({ direction }) => direction === 'in').map(({ at }) => at)
      expect(entries).toEqual(firstGood < 0 ? [] : [firstGood])
    }),
  )
})
