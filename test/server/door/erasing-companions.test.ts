import { expect, test } from 'vitest'
import { eventually, settled, startVenue } from '../../support/fleet.ts'
import { listenTo } from '../../support/kiosk.ts'

const LIST = `Name,Email,Companions
Ada King,ada@guest.test,3
Ada King,other@guest.test,1
Bo King,ada@guest.test,0`

test("an erasure takes the guest's name and address off their companions, and tells the desks of every kiosk", async () => {
  const [a, b] = await startVenue(2)
  const headers = { authorization: `Bearer ${a.api.token}`, 'content-type': 'application/octet-stream' }
  await fetch(`${a.url}/v1/events/${a.event.id}/imports`, { method: 'POST', headers, body: LIST })
  const passesAt = async ({ api }) => (await api.get(`/v1/events/${a.event.id}/passes`)).items
  const passes = await passesAt(a)
  const pathOf = (name) =>
    `/v1/passes/${passes.find((pass) => pass.name === name && pass.email === 'ada@guest.test').id}`
  await a.api.patch(pathOf('Ada King'), { name: 'Ada Lovelace' })
  await a.api.patch(pathOf('Ada King +2'), { name: 'Cy Young' })
  await a.api.patch(pathOf('Ada King +3'), { email: 'third@guest.test' })
  const { code } = await a.api.get(pathOf('Ada King +1'))
  await settled(a, b)
  const desks = await Promise.all([a, b].map((kiosk) => listenTo(kiosk, `/v1/events/${a.event.id}/live`)))

  await a.api.delete(`${pathOf('Ada King')}/personal-data`)

  for (const { messages } of desks) await eventually(() => messages).toContainEqual({ type: 'changed' })
  for (const kiosk of [a, b]) {
    expect((await passesAt(kiosk)).map(({ name, email = '' }) => `${name}|${email}`).sort()).toEqual([
      'Ada King +1|other@guest.test',
      'Ada King|other@guest.test',
      'Bo King|ada@guest.test',
      'Cy Young|',
      '|',
      '|',
      '|',
    ])
  }
  expect((await a.event.scan(code)).reason).toBe('ok')
})
