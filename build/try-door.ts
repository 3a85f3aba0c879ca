import assert from 'node:assert/strict'

const SETUP = {
  venueName: 'Old Mill',
  password: 'correct horse',
  eventName: 'Opening Night',
  timeZone: 'Europe/Berlin',
  phoneAccess: false,
}

/** Uses a server that is not set up yet, from its one-time link to an import and scans. Throws at the first thing amiss. */
export async function tryDoor(link: string): Promise<void> {
  let token: string | undefined
  async function send(path: string, body?: object): Promise<Response> {
    const file = body instanceof Uint8Array ? new Uint8Array(body) : undefined
    const response = await fetch(new URL(path, link), {
      method: body ? 'POST' : 'GET',
      headers: {
        ...(body && { 'content-type': file ? 'application/octet-stream' : 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: file ?? (body && JSON.stringify(body)),
    })
    if (!response.ok) assert.fail(`${path} answered ${response.status}: ${await response.text()}`)
    return response
  }
  const post = async (path: string, body: object) => (await send(path, body)).json()
  const read = async (path: string) => (await send(path)).text()

  await read('/health')
  for (const page of ['/setup', '/kiosk', '/admin', '/manual/first-event.html']) {
    const assets = (await read(page)).match(/\/assets\/[^"]+/g) ?? []
    assert.ok(assets.length > 0, `${page} names no assets`)
    for (const asset of assets) await read(asset)
  }
  await read('/manual/pictures/setup.png')

  token = (await post('/auth/link', { token: new URLSearchParams(new URL(link).hash.slice(1)).get('link') }))
    .token
  const { admin, event } = await post('/v1/setup', SETUP)
  token = admin.token

  const scan = async (code: string) => (await post(`/v1/locks/${event.lockId}/scans`, { code })).reason
  await post(`/v1/events/${event.id}/imports`, Buffer.from('Name,Barcode\nSample Guest,4711081542\n'))
  assert.equal(await scan('4711081542'), 'ok')

  const { id, code } = await post(`/v1/events/${event.id}/passes`, { name: 'Zoë 山田' })
  assert.deepEqual([await scan(code), await scan(code)], ['ok', 'already_used'])
  // A worker thread makes the PDF, with WebAssembly and the fonts of other packages.
  assert.match(await read(`/v1/passes/${id}/ticket`), /^%PDF-/)
}
