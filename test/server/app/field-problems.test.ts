import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'

test('a refusal lists its fields beside the message that programs read', async () => {
  const { url, api, event } = await startKiosk()
  const headers = { authorization: `Bearer ${api.token}`, 'content-type': 'application/json' }
  const refusal = async (method, path, body) =>
    (await fetch(url + path, { method, headers, body: JSON.stringify(body) })).json()

  expect(
    await refusal('POST', `/v1/events/${event.id}/passes`, { name: ' ', email: 'x', tier: 'y'.repeat(101) }),
  ).toMatchObject({
    error: 'invalid_request',
    message:
      'name: must not be empty; email: must be an e-mail address; tier: must be at most 100 characters',
    problems: [
      { field: 'name', code: 'required' },
      { field: 'email', code: 'not_an_email' },
      { field: 'tier', code: 'too_long', limit: 100 },
    ],
  })
  for (const [change, problem] of [
    [{ rules: { entries: 0 } }, { field: 'rules.entries', code: 'too_small', limit: 1 }],
    [
      { rules: { opensAt: '2030-01-02T10:00', closesAt: '2030-01-01T10:00' } },
      { field: 'rules.closesAt', code: 'closes_before_opening' },
    ],
    [{ rotateEvery: 600 }, { field: 'rotateEvery', code: 'rotates_too_slowly' }],
    [{ allowedOrigins: ['shop'] }, { field: 'allowedOrigins.0', code: 'not_a_url' }],
  ])
    expect((await refusal('PATCH', `/v1/locks/${event.lockId}`, change)).problems).toMatchObject([problem])
})
