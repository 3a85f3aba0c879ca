// Loaded into the server's process, to move its clock and weigh its heap.
const realNow = Date.now
let ahead = 0
Date.now = () => realNow() + ahead

process.on('message', (message) => {
  if (message.ahead !== undefined) ahead = message.ahead
  if (message !== 'heap') return
  globalThis.gc()
  const { heapUsed, external, rss } = process.memoryUsage()
  process.send({ heap: { heapMiB: (heapUsed + external) / 2 ** 20, rssMiB: rss / 2 ** 20 } })
})
