import { expect, test } from 'vitest'
import { cabledKiosk, doorAt, idOf } from '../../../support/fleet.ts'

const ROUTE = '/v1/venue/journal'

test('a door joins with a request file, its code and an answer file', async () => {
  const [venue, door] = [await cabledKiosk(), await cabledKiosk()]
  for (const { cable } of [venue, door]) cable.cut()
  const pass = await venue.event.issue()
  const { request, code } = await door.api.post('/v1/venue/join-request')
  const answer = (at, body) => at.api.call('POST', '/v1/venue/join-answer', { request, code, ...body })

  expect((await answer(venue, { code: 'AAAA-AAAA-AAAA-AAAA' })).body.error).toBe('wrong_join_code')
  expect((await answer(venue, { request: 'hello' })).body.error).toBe('not_a_join_request')
  expect((await answer(door, {})).body.error).toBe('own_join_request')
  expect(venue.parts.fleet.members.all()).toEqual([])

  // Someone who has the stick and not the code cannot take the door into their own venue.
  await answer(venue, { code: ` ${code.toLowerCase()} ` })
  const plain = (await venue.api.call('GET', `${ROUTE}?full=true`)).bytes
  expect((await door.api.call('POST', ROUTE, plain)).body.error).toBe('no_other_kiosk')

  const { maker, missing } = await door.api.post(ROUTE, (await answer(venue, {})).bytes)
  expect([maker.kiosk, missing]).toEqual([idOf(venue), []])
  expect(await doorAt(door, venue.event).scan(pass.code)).toMatchObject({
    reason: 'ok',
    alone: true,
    pass: { name: 'Ada Lovelace' },
  })
  await venue.api.post(ROUTE, (await door.api.call('GET', ROUTE)).bytes)
  expect((await venue.event.scan(pass.code)).reason).toBe('already_used')
  expect((await door.api.call('POST', '/v1/venue/join-request')).body.error).toBe('already_in_venue')
})
