import { AsyncLocalStorage } from 'node:async_hooks'
import { syncBuiltinESMExports } from 'node:module'
import timerPromises from 'node:timers/promises'

/** Later than any real file's time, so that those decide nothing. */
const FIRST_EVENING = Date.UTC(2061, 5, 10, 17)
const realTurn = timerPromises.setImmediate

/** Holds the process that is running: `{alive, clock}`. Its timers end with it, which is what a crash is. */
export const running = new AsyncLocalStorage()

let now = 0
let queue = []

/** Milliseconds since the run began. */
export const elapsed = () => now
export const trueTime = () => FIRST_EVENING + now

export function resetTime() {
  now = 0
  queue = []
}

/** Tasks that are due together run in the order in which they were added. */
export function schedule(delay, work, owner = running.getStore()) {
  const task = { at: now + Math.max(0, Math.ceil(delay)), work, owner }
  queue.splice(queue.findLastIndex(({ at }) => at > task.at) + 1, 0, task)
  return task
}

/** Runs what is due in the next `ms`, or stops early once `isDone`. Resolves to whether it is. */
export async function passTime(ms, isDone = () => false) {
  const end = now + ms
  await realTurn()
  while (!isDone()) {
    if (!(queue.at(-1)?.at <= end)) {
      now = end
      return false
    }
    const { at, work, owner } = queue.pop()
    if (!work || (owner && !owner.alive)) continue
    now = at
    running.run(owner, work)
    // Lets every promise and stream that the task has woken run to its next wait.
    await realTurn()
  }
  return true
}

/** As if every computer slept. Running a night's signs of life would cost far more than the rest of a seed. */
export function skipTime(ms) {
  now += ms
  for (const task of queue) task.at += ms
}

class Timer {
  #task
  #start

  constructor(work, delay, repeats) {
    const owner = running.getStore()
    const fire = () => {
      if (repeats) this.#start()
      work()
    }
    this.#start = () => (this.#task = schedule(delay, fire, owner))
    this.#start()
  }

  cancel() {
    this.#task.work = undefined
  }

  refresh() {
    this.cancel()
    this.#start()
    return this
  }

  unref() {
    return this
  }
}

/** From now on this process has no real timers or clocks. */
export function takeOverTime() {
  const cancel = (timer) => timer?.cancel()
  Object.assign(globalThis, {
    setTimeout: (work, delay, ...args) => new Timer(() => work(...args), delay || 1),
    setInterval: (work, delay) => new Timer(work, delay, true),
    setImmediate: (work, ...args) => new Timer(() => work(...args), 0),
    clearTimeout: cancel,
    clearInterval: cancel,
    clearImmediate: cancel,
  })
  timerPromises.setTimeout = (delay) => new Promise((resolve) => schedule(delay, resolve))
  timerPromises.setImmediate = () => timerPromises.setTimeout(0)
  performance.now = elapsed
  Date.now = () => running.getStore()?.clock() ?? trueTime()
  syncBuiltinESMExports()
}
