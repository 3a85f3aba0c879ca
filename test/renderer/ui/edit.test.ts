import { expect, test } from 'vitest'
import { Edit } from '../../../renderer/ui/edit.ts'

const echo = async (sent) => sent

test('a save carries what has changed since the last one that succeeded', async () => {
  const form = { name: 'Main', rules: { tiers: ['A'], capacity: 5 }, query: { a: 1, b: 2 } }
  const edit = new Edit(() => form)
  form.rules.capacity = null
  form.query.a = 3
  await expect(edit.save(() => Promise.reject(new Error('lost')))).rejects.toThrow('lost')
  expect(await edit.save(echo, ['rules'])).toEqual({ rules: { capacity: null }, query: { a: 3, b: 2 } })
  form.rules.capacity = 5
  expect(await edit.save(echo, ['rules'])).toEqual({ rules: { capacity: 5 } })
})

test("a whole document keeps someone else's changes to other fields", () => {
  const form = { id: 'x', hook: 'old', note: 'n', display: [{ name: 'A', colour: 'red' }], hosts: ['a'] }
  const edit = new Edit(() => form)
  delete form.hook
  form.display[0].name = 'B'
  form.hosts = ['b']
  const stored = { id: 'x', hook: 'old', added: 1, display: [{ name: 'A', colour: 'blue' }], hosts: ['c'] }
  expect(edit.over(stored)).toEqual({
    id: 'x',
    added: 1,
    display: [{ name: 'B', colour: 'blue' }],
    hosts: ['b'],
  })
})
