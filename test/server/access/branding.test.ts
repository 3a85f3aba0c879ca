import { readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { readLogo } from '../../../server/access/logo-file.ts'
import { ApiError } from '../../../server/base/errors.ts'
import { MAX_LOGO_BYTES } from '../../../shared/venue/branding.ts'
import { startKiosk } from '../../support/kiosk.ts'

const PNG = readFileSync('renderer/public/icon-192.png')
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><text>Café</text></svg>'

test('anyone reads the colour and the logo, which is served so that it can run nothing', async () => {
  const { api, anonymous } = await startKiosk()
  await api.patch('/v1/branding', { colour: '#FFD400' })
  await api.patch('/v1/venue', { language: 'de' })
  await api.put('/v1/branding/logo', Buffer.from(SVG))
  const { logoUrl, ...rest } = await anonymous.get('/branding')
  expect(rest).toMatchObject({ colour: '#ffd400', language: 'de' })
  const { headers, body } = await anonymous.call('GET', logoUrl)
  expect([body, headers.get('content-type')]).toEqual([SVG, 'image/svg+xml'])
  expect(headers.get('content-security-policy')).toMatch(/default-src 'none'.*sandbox$/)

  await api.put('/v1/branding/logo', PNG)
  const png = await api.put('/v1/branding/logo', PNG)
  expect((await anonymous.call('GET', png.logoUrl)).bytes).toEqual(PNG)
  expect((await anonymous.call('GET', logoUrl)).status).toBe(404)
  expect(await api.delete('/v1/branding/logo')).toMatchObject({ logoUrl: null, colour: '#ffd400' })
})

test('what is no colour or no whole picture is refused, and the logo stays', async () => {
  const { api, anonymous } = await startKiosk()
  const kept = await api.put('/v1/branding/logo', PNG)
  const upload = async (bytes) => (await api.call('PUT', '/v1/branding/logo', Buffer.from(bytes))).body.error
  for (const bytes of [
    '',
    'GIF89a',
    `<html>${SVG}</html>`,
    '<svg></svg>',
    SVG.slice(0, -6),
    PNG.subarray(0, 99),
  ])
    expect(await upload(bytes)).toBe('invalid_logo')
  expect(await upload(Buffer.alloc(MAX_LOGO_BYTES + 1))).toBe('body_too_large')
  expect((await api.call('PATCH', '/v1/branding', { colour: 'red;' })).status).toBe(400)
  expect(await anonymous.get('/branding')).toEqual(kept)
})

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${SVG}`)],
  ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${SVG}`, 'utf16le')],
  ['Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${SVG}`, 'latin1')],
  ['a blank first line', Buffer.from(`\n<?xml version="1.0"?>${SVG}\n`)],
])('an SVG with %s becomes plain UTF-8', (_, bytes) => {
  expect(`${readLogo(bytes).bytes}`).toBe(SVG)
})

test('any bytes are a picture or a clear refusal', async () => {
  const starts = ['', '89504e470d0a1a0a', 'ffd8ff', '524946460400000057454250', 'fffe', '3c212d2d']
  await fc.assert(
    fc.property(fc.constantFrom(...starts), fc.uint8Array(), (start, rest) => {
      try {
        return readLogo(Buffer.concat([Buffer.from(start, 'hex'), rest])).type.startsWith('image/')
      } catch (error) {
        return error instanceof ApiError
      }
    }),
  )
})
