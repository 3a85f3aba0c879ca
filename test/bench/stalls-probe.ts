// Loaded into the server's process. It reports the most CPU time that the main thread has spent between two timers.
import { isMainThread } from 'node:worker_threads'

function cpuMs() {
  const { user, system } = process.threadCpuUsage()
  return (user + system) / 1000
}

if (isMainThread) {
  let [last, longest] = [cpuMs(), 0]
  const note = () => {
    const now = cpuMs()
    longest = Math.max(longest, now - last)
    last = now
  }
  setInterval(note, 1).unref()
  process.on('message', (message) => {
    if (message !== 'hold') return
    note()
    process.send({ hold: longest })
    longest = 0
  })
}
