import { expect, test } from 'vitest'
import { newEvent } from '../../../support/api.ts'
import { listenTo, startKiosk } from '../../../support/kiosk.ts'
import { newKey } from '../../../support/other-issuer.ts'
import { newTenant } from '../../../support/tenants.ts'
import { cases } from './cases.ts'
import { enterElsewhere, seed } from './seed.ts'

const MARK = 'ownermark'

async function call(server, api, route, { ids, body, query }) {
  const [method, url] = route.split(' ')
  const left = [...ids]
  const path = url.replace(/:\w+/g, () => encodeURIComponent(left.shift().id)) + (query ? `?${query}` : '')
  if (server.parts.routeList.all.some((known) => known.url === url && known.websocket)) {
    const refusal = await listenTo(server, path, api.token).then(() => '200', String)
    return { status: Number(refusal.slice(-3)), text: '' }
  }
  const { status, bytes, headers } = await api.call(
    method,
    path,
    body ?? (method[0] === 'P' ? {} : undefined),
  )
  return { status, text: `${bytes} ${[...headers]}` }
}

/** Every stored row that is not the stranger's, whatever its table. */
function rowsApartFrom(stranger, { store }) {
  const tables = store.all("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table'")
  return tables.flatMap(({ name }) =>
    store
      .all(`SELECT * FROM "${name}"`)
      .filter(
        (row) => row.tenant !== stranger && !(name === 'local_settings' && row.key.endsWith(`/${stranger}`)),
      )
      .map((row) => ({ owned: 'tenant' in row, text: `${name} ${JSON.stringify(row)}` })),
  )
}

async function strangersThings(api) {
  const event = await newEvent(api)
  await api.patch('/v1/printing', { onAdmission: 'always' })
  const newJwk = () => newKey().privateKey.export({ format: 'jwk' })
  return {
    event,
    door: { id: event.lockId },
    noLists: (await api.call('GET', '/v1/status-lists/export')).bytes,
    privateKeys: { '/keys': newJwk(), '/key': newJwk() },
  }
}

test.each([
  ['other', 'main'],
  ['main', 'other'],
])('on no route can %s see or change what is %s’s', { timeout: 120_000 }, async (stranger, owner) => {
  const server = await startKiosk()
  const apis = { main: server.api, other: (await newTenant(server)).api }
  const owned = { ...(await seed(apis[owner], MARK)), tenant: owner }
  owned.anomaly = await enterElsewhere(server.parts, apis[owner], owned)
  const table = cases(owned, await strangersThings(apis[stranger]))
  const ofKind = (wanted) => table.filter(([, { kind }]) => kind === wanted)

  const routes = server.parts.routeList.all.filter(({ area }) => area === 'protected')
  const names = routes.map(({ method, url }) => `${method} ${url}`)
  const uncovered = names.filter((name) => !table.some(([route]) => route === name))
  expect.soft(uncovered, 'Each of these routes needs a line in cases.ts').toEqual([])
  expect(names).toEqual(expect.arrayContaining(table.map(([route]) => route)))

  const before = rowsApartFrom(stranger, server.parts)
  const tries = [...(stranger === 'main' ? [] : ofKind('mainOnly')), ...ofKind('theirs'), ...ofKind('own')]
  for (const [route, entry] of tries) {
    const { status, text } = await call(server, apis[stranger], route, entry)
    const label = `${route}: ${text.slice(0, 200)}`
    if (entry.status) expect.soft(status, label).toBe(entry.status)
    else expect.soft(status, label).toBeLessThan(300)
    if (entry.says) expect.soft(text, route).toContain(entry.says)
    // An answer may repeat what it was asked.
    const asked = JSON.stringify([entry.ids.map(({ id }) => id), entry.body, entry.query])
    const leaked = owned.marks.filter((mark) => text.includes(mark) && !asked.includes(mark))
    expect.soft(leaked, label).toEqual([])
  }

  // A table without a tenant may have gained rows of the stranger's, but has lost or changed none.
  const after = rowsApartFrom(stranger, server.parts)
  const missingFrom = (rows, others) =>
    rows.filter(({ text }) => !others.some((other) => other.text === text))
  expect.soft((await apis[owner].get('/v1/printing/failures')).items, 'kept in memory').toHaveLength(1)
  expect.soft(missingFrom(before, after)).toEqual([])
  expect.soft(missingFrom(after, before).filter(({ owned }) => owned)).toEqual([])

  // The same calls work for the owner, so it was the tenant that refused them and not a slip in the table.
  const deletesLast = ofKind('theirs').toSorted(([a], [b]) => Number(a[0] === 'D') - Number(b[0] === 'D'))
  for (const [route, entry] of deletesLast.filter(([, { spent }]) => !spent)) {
    const { status, text } = await call(server, apis[owner], route, entry)
    expect
      .soft(status < 300 || status === 409, `The owner's ${route}: ${status} ${text.slice(0, 200)}`)
      .toBe(true)
  }
})
