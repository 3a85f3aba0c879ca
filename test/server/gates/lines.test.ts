import { join } from 'node:path'
import { SerialPort } from 'serialport'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder, startKiosk } from '../../support/kiosk.ts'
import { hasSocat } from '../scanners/serial/pty.ts'
import { serialBoard } from './relays.ts'

// A pty has no control lines, so this hears what the library is asked.
test.skipIf(!hasSocat)('a pulse raises its line alone', async () => {
  const asked = []
  const set = vi
    .spyOn(SerialPort.prototype, 'set')
    .mockImplementation((lines, done) => (asked.push(lines), done(null)))
  onTestFinished(() => set.mockRestore())
  const path = join(scratchFolder(), 'relay')
  onTestFinished((await serialBoard(path)).unplug)
  const { api, stop } = await startKiosk()
  const { id } = await api.post('/v1/gates', { name: 'Gate', relay: { kind: 'line', path, line: 'rts' } })
  expect(await api.post(`/v1/gates/${id}/tests`)).toEqual({})
  await stop()
  expect(asked).toEqual([false, true, false].map((rts) => ({ dtr: false, rts })))
})
