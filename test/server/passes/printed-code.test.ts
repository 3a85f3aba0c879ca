import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { idFromBytes } from '../../../server/base/random.ts'
import { tierTag } from '../../../shared/codes/tier-tag.ts'
import { makePrintedCode } from '../../../server/passes/printed-code.ts'
import { PRINTED } from '../../../shared/codes/code-format.ts'
import { startKiosk } from '../../support/kiosk.ts'

const id = fc.uint8Array({ minLength: 10, maxLength: 10 }).map(idFromBytes)
const facts = fc.record({
  eventId: id,
  passId: id,
  generation: fc.nat(65_535),
  tierTag: fc.string().map(tierTag),
})

async function codes() {
  const { codeSignatures, codeReader } = (await startKiosk()).parts
  return {
    make: (given) => makePrintedCode(codeSignatures, 'main', given),
    read: (text) => codeReader.read('main', { code: text }),
  }
}

test('a code is short, typeable and holds its facts', async () => {
  const { make, read } = await codes()
  await fc.assert(
    fc.property(facts, (given) => {
      expect(make(given)).toMatch(/^[A-Z0-9]{1,160}$/)
      expect(read(make(given))).toMatchObject({ facts: given, repairs: [] })
    }),
  )
})

test('no code with one character changed reads as a pass', async () => {
  const { make, read } = await codes()
  const character = fc.constantFrom(...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789')
  await fc.assert(
    fc.property(facts, fc.nat(PRINTED.length - 1), character, (given, at, other) => {
      const code = make(given)
      fc.pre(code[at] !== other)
      expect(read(code.slice(0, at) + other + code.slice(at + 1))?.facts).toBeUndefined()
    }),
    { numRuns: 500 },
  )
})

test('a forger who mends the checksum still fails the signature', async () => {
  const { make, read } = await codes()
  await fc.assert(
    fc.property(facts, fc.integer({ min: 4, max: 92 }), fc.nat(7), (given, byte, bit) => {
      const body = PRINTED.decode(make(given))
      body[byte] ^= 1 << bit
      expect(read(PRINTED.encode(body))).toMatchObject({ fault: 'bad_signature' })
    }),
  )
})
