import { expect, test } from 'vitest'
import { logIn, PASSWORD } from '../access/people.ts'
import { carry, kiosksApart, meet } from './apart.ts'

const CHANGES = {
  removes: ({ api }, { id }) => api.delete(`/v1/staff/${id}`),
  demotes: ({ api }, { id }) => api.patch(`/v1/staff/${id}`, { role: 'door' }),
}
const admins = async ({ api }) => (await api.get('/v1/staff')).items.filter(({ role }) => role === 'admin')
const newAdmin = ({ api }, name) => api.post('/v1/staff', { name, role: 'admin', password: PASSWORD })

async function twoAdmins(count = 2) {
  const kiosks = await kiosksApart(count)
  const [ada, grace] = [await newAdmin(kiosks[0], 'Ada'), await newAdmin(kiosks[0], 'Grace')]
  meet(kiosks)
  kiosks[1].advance(60_000)
  return { kiosks, ada, grace }
}

test.each([
  ['removes', 'removes'],
  ['removes', 'demotes'],
  ['demotes', 'removes'],
  ['demotes', 'demotes'],
])('one kiosk %s an admin and another %s the other: the later stays, in any order', async (first, second) => {
  const { kiosks, ada, grace } = await twoAdmins(3)
  const [a, b, c] = kiosks
  await CHANGES[first](a, ada)
  await CHANGES[second](b, grace)
  carry(b, c)
  meet(kiosks)
  for (const kiosk of kiosks) {
    expect(await admins(kiosk)).toEqual([{ ...grace, kept: true }])
    expect((await kiosk.anonymous.get('/auth/state')).setUp).toBe(true)
  }
  const signedIn = await logIn(c, 'Grace')
  expect((await signedIn.call('DELETE', `/v1/staff/${grace.id}`)).status).toBe(409)
})

test('the kept admin has their latest password, and outlasts the making of another', async () => {
  const { kiosks, ada, grace } = await twoAdmins()
  const [a, b] = kiosks
  await CHANGES.removes(a, ada)
  await a.api.patch(`/v1/staff/${grace.id}`, { password: 'the latest password' })
  await CHANGES.removes(b, grace)
  meet(kiosks)
  const joan = await newAdmin({ api: await logIn(b, 'Grace', 'the latest password') }, 'Joan')
  meet(kiosks)
  for (const kiosk of kiosks) expect(await admins(kiosk)).toEqual([grace, joan])

  await CHANGES.removes(a, grace)
  meet(kiosks)
  expect(await admins(b)).toEqual([joan])
})

test('nobody is kept once an admin arrives from a third kiosk', async () => {
  const { kiosks, ada, grace } = await twoAdmins(3)
  const [a, b, c] = kiosks
  await CHANGES.removes(a, ada)
  await CHANGES.removes(b, grace)
  const joan = await newAdmin(c, 'Joan')
  meet([a, b])
  meet(kiosks)
  for (const kiosk of kiosks) expect(await admins(kiosk)).toEqual([joan])
})
