import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { forkKiosk, startKiosk } from '../../support/kiosk.ts'

const send = ({ api, event }, text, query = '') =>
  api.post(`/v1/events/${event.id}/imports${query}`, Buffer.from(text))
const passesOf = async ({ api }, event) => (await api.get(`/v1/events/${event.id}/passes?limit=100000`)).items

test(
  'a later list updates, cancels and reinstates, and leaves what staff did',
  { timeout: 60_000 },
  async () => {
    const kiosk = await startKiosk()
    const { event, api } = kiosk
    const reason = async (code) => (await event.scan(code)).reason
    const list = (status) =>
      `Name,Barcode,Status\nAda,007,${status}\nBo,https://luma.com/check-in/e?pk=Ab3,${status}\nCy,https://ti.to/tickets/ti_x,ok\nDi,,ok\nDi,,ok`
    await event.issue({ name: 'Di' })
    await send(kiosk, list('ok'), '?dryRun=true')
    expect(await reason('007')).toBe('unknown_code')
    expect((await send(kiosk, list('ok'))).counts).toMatchObject({ new: 4, unchanged: 1 })
    expect(await reason('https://lu.ma/x?a=1&pk=Ab3')).toBe('ok')
    expect((await send(kiosk, list('refunded'))).counts).toMatchObject({ new: 0, cancelled: 2 })
    expect(await reason('007')).toBe('suspended')

    const [ada, cy] = await Promise.all(
      ['Ada', 'Cy'].map(async (name) => (await passesOf(kiosk, event)).find((pass) => pass.name === name)),
    )
    await kiosk.setStatus(ada, 'valid')
    await kiosk.setStatus(ada, 'suspended')
    expect(await reason('ti_x')).toBe('ok')
    await api.post(`/v1/passes/${cy.id}/reissue`)
    await api.put(`/v1/passes/${cy.id}`, { name: 'Cy' })
    await send(kiosk, list('ok'))
    expect([await reason('007'), await reason('Ab3'), await reason('ti_x')]).toEqual([
      'suspended',
      'already_used',
      'unknown_code',
    ])
    expect(await passesOf(kiosk, event)).toHaveLength(5)
  },
)

test('an import that is killed while saving is whole after the restart', { timeout: 90_000 }, async () => {
  const kiosk = await forkKiosk()
  const rows = Array.from({ length: 20_000 }, (_, index) => `Guest ${index},B${index}`)
  const sent = send(kiosk, ['Name,Barcode', ...rows].join('\n')).catch(() => 'cut off')
  const done = async () => (await kiosk.api.get(`/v1/events/${kiosk.event.id}/imports/progress`)).done
  await expect.poll(done, { interval: 5, timeout: 60_000 }).toBeGreaterThan(0)
  await kiosk.stop('SIGKILL')
  expect(await sent).toBe('cut off')
  expect(await passesOf(await forkKiosk({ data: kiosk.data }), kiosk.event)).toHaveLength(20_000)
  expect(readdirSync(kiosk.data).filter((name) => name.endsWith('.staged'))).toEqual([])
})
