import { expect, test } from 'vitest'
import { startKiosk } from '../../support/kiosk.ts'
import { collect, design, membersAt } from './club.ts'

const LIST = `Mitgliedsnummer;Vorname;Nachname;E-Mail
0042;Ada;Lovelace;ada@example.org
42;Björn;Ek;
12345678901234567891;=Cleo;Long;
12345678901234567892;Dan;Long;
0042;Ada;Again;
;No;Number;
1,23457E+19;Eve;Rounded;
Total: 7;;;
`

async function club() {
  const kiosk = await startKiosk()
  await design(kiosk)
  return { ...kiosk, ...membersAt(kiosk) }
}

test('numbers stay as they are written, and a second import doubles nobody', async () => {
  const kiosk = await club()
  const preview = await kiosk.load(LIST, { dryRun: true })
  expect(preview.mapping).toEqual({
    claims: { name: [2, 3], member_number: [1], level: 'sample' },
    email: 4,
    matchBy: 'member_number',
  })
  expect(preview.skipped.map(({ row, reason }) => `${row} ${reason}`)).toEqual([
    '6 twice',
    '7 no_key',
    '8 rounded',
    '9 no_name',
  ])
  expect(await kiosk.list()).toEqual([])

  const both = await Promise.all([kiosk.load(LIST), kiosk.load(LIST.replace('Ek', 'Ek '))])
  expect(both.map(({ counts }) => [counts.new, counts.unchanged]).sort()).toEqual([
    [0, 4],
    [4, 0],
  ])
  expect((await kiosk.load('Member number,Name\n0042,Ada King\n')).counts).toMatchObject({
    new: 0,
    updated: 1,
  })
  expect((await kiosk.list()).map(({ name, number, email }) => [name, number, email])).toEqual([
    ['Ada King', '0042', 'ada@example.org'],
    ['Björn Ek', '42', undefined],
    ['=Cleo Long', '12345678901234567891', undefined],
    ['Dan Long', '12345678901234567892', undefined],
  ])

  const file = await kiosk.api.get(`${kiosk.card}/links`)
  expect(file).toContain(`"'=Cleo Long"`)
  const { claims } = await collect({ link: { offerUrl: /"(openid-credential-offer:[^"]+)"/.exec(file)[1] } })
  expect(claims).toMatchObject({ name: 'Ada King', member_number: '0042', level: 'gold' })
  expect(await kiosk.api.get(`${kiosk.card}/links`)).not.toContain('Ada')
})

test('columns can be chosen, and a long list comes in pages', async () => {
  const kiosk = await club()
  const text = `Name,Plan\n${Array.from({ length: 230 }, (_, n) => `Guest ${1000 + n},silver`).join('\n')}`
  const load = (claims) => kiosk.load(text, { mapping: JSON.stringify({ claims }) })
  await expect(load({ name: [9] })).rejects.toThrow('unknown_column')
  await expect(load({ shoe: [1] })).rejects.toThrow('no claim')
  await load({ name: [1], level: [2] })
  const { items, total } = await kiosk.page('gue', 225)
  expect([total, items.length]).toEqual([230, 5])
  expect((await kiosk.read(items[0])).claims).toEqual({ name: 'Guest 1225', level: 'silver' })
  expect((await kiosk.api.get(`${kiosk.card}/links`)).trim().split('\n')).toHaveLength(231)
})
