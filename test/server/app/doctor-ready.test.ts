import { getCACertificates, setDefaultCACertificates } from 'node:tls'
import { expect, onTestFinished, test, vi } from 'vitest'
import { newEvent } from '../../support/api.ts'
import { cable } from '../../support/fleet.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { asFiles, newAuthority } from '../../support/tls.ts'

// The real one needs libusb, which a test machine may lack.
vi.mock('node-hid', () => ({ devicesAsync: async () => [] }))

test('a healthy kiosk is ready', async () => {
  const [way, authority, roots] = [await cable(), await newAuthority(), getCACertificates()]
  setDefaultCACertificates([authority.root])
  onTestFinished(() => setDefaultCACertificates(roots))
  const { api, url } = await startKiosk({
    publicUrl: way.url.replace('http://127.0.0.1', 'https://localhost'),
    vault: { passphrase: 'correct horse' },
  })
  way.leadTo(url)
  const { chain, key } = await authority.issue(['localhost'])
  await api.put('/v1/https/certificate', { files: asFiles(chain, key) })
  await newEvent(api, { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone })
  await api.post('/v1/backups')

  // A busy machine's disk is slow now and then.
  await vi.waitFor(async () => {
    const { result, lines } = await api.get('/v1/doctor')
    expect([result, lines.filter((line) => line.result !== 'ok')]).toEqual(['ok', []])
  }, 20_000)
}, 60_000)
