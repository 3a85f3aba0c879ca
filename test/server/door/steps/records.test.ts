import { expect, test } from 'vitest'
import { startKiosk } from '../../../support/kiosk.ts'
import { startKioskAs } from '../../access/people.ts'
import { FEE, kioskAsking, WAIVER } from './support.ts'

const DIET = { id: 'diet', kind: 'question', text: 'Allergies?' }
const answers = { diet: '=Peanuts', waiver: { signature: [[511, 122, 533, 144]] }, fee: 'cash' }
const PERSONAL = /Peanuts|511[, ]122|4\.3\.1980/

async function afterAnEntry() {
  const server = await kioskAsking([DIET, WAIVER, FEE], { minimumAge: 18, birthDateField: 'Born' })
  const announced = []
  server.parts.doorkeeper.recording.listen(({ verdict }) => announced.push(verdict))
  const pass = await server.event.issue({ fields: { Born: '4.3.1980' } })
  await server.event.scan(pass.code)
  await server.event.scan(pass.code, { answers })
  const exported = (format = 'csv') =>
    server.api.get(`/v1/events/${server.event.id}/exports/answers?format=${format}`)
  return { ...server, pass, announced, exported }
}

test('the export has who, when and the waiver as it was accepted, also after a restart', async () => {
  const { api, door, exported, pass, answersOf, stop, data } = await afterAnEntry()
  await api.patch(door, { steps: [{ ...WAIVER, text: 'New wording' }] })
  const [csv, kept] = [await exported(), await answersOf(pass)]
  const cells = csv.replaceAll('"', '')
  expect(cells).toContain(
    `Main door,Ada Lovelace,${pass.id},diet,question,Allergies?,'=Peanuts,,${kept[0].by},`,
  )
  expect(cells).toContain(`waiver,${WAIVER.text},yes,,${kept[0].by},,,M511 122 533 144`)
  expect(cells).toContain('payment,Entry fee,cash,500')
  expect(cells).toMatch(/\r\n\d{4}-\d\d-\d\d.\d\d:\d\d/)
  expect(await exported('xlsx')).toMatch(/^PK/)
  await stop()
  expect((await (await startKiosk({ data })).api.get(`/v1/passes/${pass.id}/history`)).answers).toEqual(kept)
})

test('answers stay out of the journal, the log, webhooks and screens, and go with the guest', async () => {
  const server = await afterAnEntry()
  const { api, door, event, pass, parts, logged, announced, exported, answersOf } = server
  const screen = await startKioskAs(server, api)
  const seen = [await screen.get(`${door}/verdicts`), await screen.post(`${door}/scans`, { code: pass.code })]
  const rows = (...tables) => JSON.stringify(tables.map((table) => parts.store.all(`SELECT * FROM ${table}`)))
  expect(JSON.stringify([seen, logged, announced, rows('journal', 'verdicts', 'audit_log')])).not.toMatch(
    PERSONAL,
  )

  expect(rows('step_answers')).toMatch(PERSONAL)
  await api.delete(`/v1/passes/${pass.id}/personal-data`)
  expect(rows('step_answers', 'journal_personal') + (await exported())).not.toMatch(PERSONAL)
  expect(await answersOf(pass)).toBeUndefined()
  expect(parts.answerLog.payments('main', event.id)).toMatchObject([{ amount: 500, paidBy: 'cash' }])
})

test('a guest who was asked is not counted as refused', async () => {
  const { api, event } = await afterAnEntry()
  const doors = [{ admits: 1, denials: 0 }]
  expect(await api.get(`/v1/events/${event.id}/splits`)).toMatchObject({ doors })
  expect(await api.get(`/v1/events/${event.id}/dashboard`)).toMatchObject({ doors, denials: [], arrived: 1 })
})
