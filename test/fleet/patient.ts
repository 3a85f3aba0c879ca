// Loaded into a kiosk's process, so that a test can change how long it waits for the others.
import { patience } from '../../server/fleet/patience.ts'

const usual = { ...patience }

process.on('message', (message) => {
  if (!message.patience) return
  Object.assign(patience, usual, message.patience)
  process.send({ type: 'patience' })
})
