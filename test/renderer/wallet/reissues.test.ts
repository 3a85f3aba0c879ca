import { expect, test } from 'vitest'
import { replacementsAmong } from '../../../renderer/wallet/storage/reissues.ts'
import { createSigner, issue } from './support.ts'

const signer = await createSigner()

async function held(id, claims = {}, more = {}) {
  const usual = { iss: 'https://door.example/main', vct: 'gala', sub: 'ada', generation: 0 }
  return { id, addedAt: 1, credential: await issue(signer, { ...usual, ...claims }, {}), ...more }
}

const replaced = async (...passes) =>
  Object.fromEntries([...replacementsAmong(await Promise.all(passes))].map(([id, later]) => [id, later.id]))

test('the latest issue stands, whichever kiosk made it and whatever the phone’s clock said', async () => {
  const third = held('third', { generation: 2, iss: 'https://desk.example/main' }, { addedAt: 0 })
  expect(await replaced(held('first'), third, held('second', { generation: 1 }))).toEqual({
    first: 'third',
    second: 'third',
  })
})

test('other guests and other events keep their passes', async () => {
  const others = [held('ben', { sub: 'ben', generation: 1 }), held('fair', { vct: 'fair', generation: 1 })]
  expect(await replaced(held('ada'), ...others)).toEqual({})
})

test('another site replaces its own passes only', async () => {
  const from = (foreignOrigin) => held('new', { generation: 1 }, { foreignOrigin })
  expect(await replaced(held('old'), from('https://other.example'))).toEqual({})
  expect(await replaced(held('old'), from('https://door.example'))).toEqual({ old: 'new' })
})
