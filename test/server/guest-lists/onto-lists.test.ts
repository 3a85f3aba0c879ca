import { expect, test } from 'vitest'
import { startLists } from '../lists/support.ts'

const summary = (passes) =>
  passes.map(({ name, status, lists = [] }) => `${name} ${status} ${lists}`.trim()).sort()

test("a second promoter's list takes over no guest and cancels no companion", async () => {
  const { send, passes, passOf, written } = await startLists()
  await send('Name,Tier,Plus ones\nAda,VIP,2', '?list=Mo')
  const second = 'Name,Tier,Plus ones\nAda,Free,0\nBo,Free,0'
  await send(second, '?list=Jo')
  expect(summary(await passes())).toEqual([
    'Ada +1 valid Mo',
    'Ada +2 valid Mo',
    'Ada valid Jo,Mo',
    'Bo valid Jo',
  ])
  expect((await passOf('Ada')).tier).toBe('VIP')
  const before = written()
  await send(second, '?list=jo')
  expect(written()).toBe(before)

  await send('Name,Status,Plus ones\nAda,Cancelled,0', '?list=Mo')
  expect(summary(await passes())).toEqual([
    'Ada +1 suspended Mo',
    'Ada +2 suspended Mo',
    'Ada valid Jo',
    'Bo valid Jo',
  ])
})

test('workshops go under one badge, and leaving one ends no ticket', async () => {
  const { send, passes, issue } = await startLists()
  await send('Name,Email,Tier,Barcode,Company\nAda,a@x.org,Speaker,100001,Acme')
  await send('Name,Email,Tier,Company,Laptop\nAda,a@x.org,Rust,ACME Ltd,Yes', '?list=Rust')
  await send('Name,Tier,Barcode\nA. King,Go,100001', '?list=Go')
  expect(await passes()).toMatchObject([
    { name: 'Ada', tier: 'Speaker', lists: ['Go', 'Rust'], fields: { Company: 'Acme', Laptop: 'Yes' } },
  ])
  await issue('Bo')
  await send('Name\nBo', '?list=Go')
  await send('Name,Status,Barcode\nAda,Cancelled,100001\nBo,Cancelled,', '?list=Go')
  await send('Name,Status,Barcode\nAda,Cancelled,100001', '?list=Other')
  expect(summary(await passes())).toEqual(['Ada valid Rust', 'Bo valid'])
})

test("the shop's file cancels nobody who is there through a list", async () => {
  const { send, passes } = await startLists()
  await send('Name,Plus ones\nAda,1\nBo,0', '?list=Mo')
  await send('Name,Status,Plus ones\nAda,Paid,0\nBo,Refunded,0')
  expect(summary(await passes())).toEqual(['Ada +1 valid Mo', 'Ada valid Mo', 'Bo valid Mo'])
})

test('a preview tells of the quota, companions count, and a full list can swap a guest', async () => {
  const { send, setList, lists, passes } = await startLists()
  await setList('Mo', { quota: 2 })
  const three = 'Name,Plus ones\nAda,2'
  expect((await send(three, '?list=mo&dryRun')).list).toEqual({
    name: 'Mo',
    quota: 2,
    guests: 3,
    fits: false,
  })
  await expect(send(three, '?list=Mo')).rejects.toThrow('list_full')
  await send('Name\nAda', '?list=New&dryRun')
  expect([await passes(), (await lists()).length]).toEqual([[], 1])
  await send('Name\nAda\nBo', '?list=Mo')
  expect((await send('Name,Status\nAda,Cancelled\nCy,Going', '?list=Mo')).list).toMatchObject({
    guests: 2,
    fits: true,
  })
  await expect(send('Name\nAda', '?list=Mo')).rejects.toThrow('list_full')
})

test('our own export with fields and lists imports again without a change', async () => {
  const { api, path, send, issue } = await startLists()
  await issue('Cy', { fields: { Paid: 'No', Status: 'Cancelled', Note: 'Late' } })
  await send('Name,Order ID,Seat\nAda,7,A1')
  await send('Name,Plus ones\nBo,1', '?list=Mo')
  const { bytes } = await api.call('GET', `${path}/exports/guests?format=csv`)
  expect((await send(bytes)).counts).toMatchObject({ new: 0, updated: 0, unchanged: 4, skipped: 0 })
})
