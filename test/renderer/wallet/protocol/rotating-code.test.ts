import { expect, onTestFinished, test, vi } from 'vitest'
import { DAY } from '../../../../shared/base/clock.ts'
import { ROTATING } from '../../../../shared/codes/code-format.ts'
import { MAX_AGE_MS } from '../../../../shared/codes/rotating-code.ts'
import { createSigner, issue } from '../support.ts'

const ORIGIN = 'https://door.example'

/** Loads the wallet's code afresh, over what an earlier page has stored. */
async function openWallet(stored = {}) {
  vi.resetModules()
  vi.useFakeTimers({ toFake: ['Date', 'performance'], now: Date.UTC(2027, 2, 5) })
  vi.stubGlobal('location', { origin: ORIGIN })
  vi.stubGlobal('localStorage', { getItem: (key) => stored[key], setItem: () => undefined })
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals())
  const { learnTime } = await import('../../../../renderer/wallet/protocol/clock.ts')
  const { codeLifeSeconds, makeRotatingCode } =
    await import('../../../../renderer/wallet/protocol/rotating-code.ts')
  const { createHolderKey } = await import('../../../../renderer/wallet/crypto/holder-key.ts')
  const code_stub = Buffer.alloc(126).toString('base64url')
  const pass = {
    key: await createHolderKey(),
    credential: await issue(await createSigner(), { code_stub }, {}),
  }
  return {
    learn: (tookMs = 0) => learnTime(ORIGIN, new Date().toUTCString(), tookMs),
    /** The life that the guest is told, and the one that a door gives the code. */
    async lives(kioskNow = Date.now()) {
      const date = Buffer.from(ROTATING.decode(await makeRotatingCode(pass))).readUInt32BE(126)
      return [codeLifeSeconds(), date + (MAX_AGE_MS - kioskNow) / 1000]
    },
  }
}

test('a code lasts 15 s after a contact, and longer as the clocks may have drifted', async () => {
  const { learn, lives } = await openWallet()
  learn()
  expect(await lives()).toEqual([15, 15])
  vi.advanceTimersByTime(2 * DAY)
  expect(await lives()).toEqual([21, 21])
  vi.advanceTimersByTime(60 * DAY)
  expect(await lives()).toEqual([50, 50])
  learn(3000)
  expect(await lives()).toEqual([18, 18])
})

test('an offset that an earlier wallet stored still counts, with all the doubt', async () => {
  const { lives } = await openWallet({ 'gatehouse.wallet.clockOffset': '420000' })
  expect(await lives(Date.now() + 420_000)).toEqual([50, 50])
})
