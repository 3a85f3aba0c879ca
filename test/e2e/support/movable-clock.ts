// Loaded into a server's process, so that a test can move its clock on instead of waiting.
const { now } = Date
let ahead = 0
Date.now = () => now() + ahead

process.on('message', (message) => {
  if (message.type !== 'advance') return
  ahead += message.ms
  process.send({ type: 'advanced' })
})

export {}
