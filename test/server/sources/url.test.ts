import { expect, test } from 'vitest'
import { downloadOf } from '../../../server/sources/url.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { sourceServer } from '../../support/source-server.ts'
import { connect, journalSize } from './connect.ts'

const LIST = 'Name,Email,Barcode,Status\nAda King,ada@example.org,K7Q2M9X4T1,paid\n'
const table = (...rows) =>
  `<html><body><table>${rows.map((row) => `<tr><td>${row.join('</td><td>')}</td></tr>`).join('')}</table></body></html>`
const PORTAL = table(['Name', 'Price'], ['Day pass', '5'], ['Week pass', '15'])

async function start(answer) {
  const [kiosk, site] = await Promise.all([startKiosk(), sourceServer(answer)])
  return { kiosk, site, source: await connect(kiosk, { kind: 'url', url: `${site.origin}/hush1?key=hush2` }) }
}

test('a list is followed with conditional requests, and its link stays secret', async () => {
  let [body, etag] = [LIST, '"1"']
  const { kiosk, site, source } = await start(({ headers }) =>
    headers['if-none-match'] === etag ? { status: 304 } : { body, headers: { etag } },
  )
  await source.sync()
  const written = journalSize(kiosk)
  await source.sync()
  expect(site.requests.at(-1).headers['if-none-match']).toBe('"1"')
  ;[body, etag] = [`${LIST}\n`, '"2"']
  await source.sync()
  expect(journalSize(kiosk)).toBe(written)
  ;[body, etag] = [`${LIST.replace('paid', 'refunded')}Bo Berg,bo@example.org,Z3W8R5N6C2,paid\n`, '"3"']
  const view = await source.sync()
  expect((await kiosk.event.scan('K7Q2M9X4T1')).decision).toBe('deny')
  expect((await kiosk.event.scan('Z3W8R5N6C2')).decision).toBe('admit')
  expect(JSON.stringify([view, kiosk.parts.store.all('SELECT * FROM journal'), kiosk.logged])).not.toContain(
    'hush',
  )
})

test("a portal's page or half a list changes nothing, at the first sync or a later one", async () => {
  const { kiosk, site, source } = await start(() => ({ body: LIST }))
  const cutOff = (_request, response) =>
    response
      .writeHead(200, { 'content-length': 500 })
      .write(`${LIST}Bo Berg,bo@exa`, () => response.destroy())
  site.instead = () => ({ status: 500 })
  await source.attempt()
  for (let round = 0; round < 2; round++) {
    const written = journalSize(kiosk)
    for (const [cause, instead] of [
      ['web_page', () => ({ body: PORTAL })],
      ['web_page', () => ({ body: '<!doctype html><form><input type="password"></form>' })],
      ['bad_answer', () => ({ body: 'Please try later' })],
      ['bad_answer', () => ({ body: '' })],
      ['bad_answer', () => ({ body: 'Sorry, please sign in.' })],
      ['bad_answer', () => ({ status: 206, body: LIST })],
      ['bad_answer', () => ({ status: 302, headers: { location: '/again' } })],
      ['list_refused', () => ({ body: '%PDF-1.7\n1 0 obj\n\0' })],
      ['unreachable', cutOff],
    ]) {
      site.instead = instead
      const { status, body } = await source.attempt()
      expect([status, body.cause]).toEqual([502, cause])
    }
    expect(journalSize(kiosk)).toBe(written)
    site.instead = undefined
    await source.sync()
  }
  expect(await source.guests()).toMatchObject([{ name: 'Ada King' }])
})

test('an HTML table of guests is a list', async () => {
  const { source } = await start(() => ({ body: table(['Name', 'Email'], ['Ada King', 'ada@example.org']) }))
  await source.sync()
  expect(await source.guests()).toMatchObject([{ name: 'Ada King' }])
})

test('a list is fetched from where it redirects to', async () => {
  const files = await sourceServer(() => ({ body: LIST }))
  const { source } = await start(() => ({ status: 307, headers: { location: files.origin } }))
  await source.sync()
  expect(await source.guests()).toHaveLength(1)
})

test('a name that leads into the private network, or lacks https, is not dialled', async () => {
  const site = await sourceServer(() => ({ body: LIST }))
  const kiosk = await startKiosk({ outbound: { resolve: async () => [{ address: '127.0.0.1', family: 4 }] } })
  for (const scheme of ['http', 'https']) {
    const source = await connect(kiosk, {
      kind: 'url',
      url: `${scheme}://list.test:${new URL(site.origin).port}/`,
    })
    expect((await source.attempt()).body.cause).toBe('address_refused')
  }
  expect(site.requests).toEqual([])
})

test.each([
  ['d/e/2PACX-a/pubhtml?gid=7&single=true', 'd/e/2PACX-a/pub?output=csv&gid=7'],
  ['d/1Ab_c/edit?usp=sharing#gid=3', 'd/1Ab_c/export?format=csv&gid=3'],
  ['d/e/2PACX-a/pub?output=xlsx', 'd/e/2PACX-a/pub?output=xlsx'],
])("a spreadsheet's link %s leads to its cells", (link, download) => {
  const sheets = 'https://docs.google.com/spreadsheets/'
  expect(downloadOf(sheets + link).href).toBe(sheets + download)
})
