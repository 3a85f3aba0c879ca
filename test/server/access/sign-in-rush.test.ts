import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { PASSWORD } from './people.ts'

test('20 right sign-ins at once all succeed, and 20 guesses at once get 10 tries', async () => {
  const now = Date.now()
  const { api, anonymous } = await startKiosk({ clock: () => now })
  await api.post('/v1/staff', { name: 'Door', role: 'door', password: PASSWORD })
  const rush = async (password) => {
    const calls = Array.from({ length: 20 }, () =>
      anonymous.call('POST', '/auth/login', { name: 'Door', password }),
    )
    return (await Promise.all(calls)).map(({ status }) => status).sort()
  }
  expect(await rush(PASSWORD)).toEqual(Array(20).fill(200))
  expect(await rush('a wrong password')).toEqual([...Array(10).fill(401), ...Array(10).fill(429)])
  expect(await rush(PASSWORD)).toEqual(Array(20).fill(429))
}, 60_000)
