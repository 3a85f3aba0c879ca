// A kiosk as a process of its own, whose timeouts the test that forked it can change.
import { parseArgs } from 'node:util'
import { startServer } from '../../server/app/start.ts'
import { DEFAULT_TIMEOUTS } from '../../server/fleet/timeouts.ts'
import { CLIENT } from '../support/api.ts'

const text = { type: 'string' } as const
const { values } = parseArgs({
  options: { data: text, port: text, 'public-url': text },
  allowPositionals: true,
})
const timeouts = { ...DEFAULT_TIMEOUTS }
const { url } = await startServer({
  data: values.data,
  port: Number(values.port),
  publicUrl: values['public-url'],
  client: CLIENT,
  log: console.error,
  timeouts,
})

process.on('message', (changes) => {
  Object.assign(timeouts, DEFAULT_TIMEOUTS, changes)
  process.send({ type: 'timeouts' })
})
process.once('disconnect', () => process.exit())
process.send({ type: 'ready', url })
