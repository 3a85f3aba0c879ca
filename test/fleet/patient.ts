// Loaded into a kiosk's process, so that a test can change how long it waits for the others.
import { extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { isMainThread } from 'node:worker_threads'

// The kiosk's worker threads inherit the flag that loads this file.
if (isMainThread) {
  // The kiosk runs from source or built.
  const entry = process.argv[1]
  const { patience } = await import(new URL(`../fleet/patience${extname(entry)}`, pathToFileURL(entry)).href)
  const usual = { ...patience }

  process.on('message', (message) => {
    if (!message.patience) return
    Object.assign(patience, usual, message.patience)
    process.send({ type: 'patience' })
  })
}
