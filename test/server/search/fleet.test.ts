import { expect, test } from 'vitest'
import { settled, startVenue } from '../../support/fleet.ts'

test("a computer's search follows another's changes and erasures", async () => {
  const [a, b] = await startVenue(2)
  const path = `/v1/events/${a.event.id}`
  async function foundAtB(q) {
    await settled(a, b)
    return (await b.api.get(`${path}/guests?q=${q}`)).items.map(({ name }) => name)
  }
  await a.api.patch(path, { shownFields: { Table: ['search'] } })
  expect(await foundAtB('ada')).toEqual([])

  const { id } = await a.event.issue({ name: 'Ada King' })
  expect(await foundAtB('ada')).toEqual(['Ada King'])
  await a.api.post(`${path}/guest-changes`, {
    passIds: [id],
    change: { action: 'field', label: 'Table', text: 'Oak' },
  })
  expect(await foundAtB('oak')).toEqual(['Ada King'])
  await a.api.delete(`/v1/passes/${id}/personal-data`)
  expect(await foundAtB('ada')).toEqual([])
})
