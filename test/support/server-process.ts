import { fork } from 'node:child_process'
import { once } from 'node:events'
import { isCurrent, NODE_STEP } from '../../build/build.ts'
import { CLIENT } from './api.ts'

let chosen

/** The built command starts in half the time, so it is used unless the source has changed since. */
export function commandEntry() {
  return (chosen ??= isCurrent('.', NODE_STEP) ? 'dist/server/cli/main.js' : 'server/cli/main.ts')
}

/** Starts `gatehouse serve` as a process of its own, and waits until it is ready. */
export async function forkServer(data, { entry = commandEntry(), execArgv = [], args = [] } = {}) {
  const child = fork(entry, ['serve', '--data', data, '--port', '0', ...args], {
    execArgv,
    env: { ...process.env, GATEHOUSE_CLIENT_ID: CLIENT.id, GATEHOUSE_CLIENT_SECRET: CLIENT.secret },
  })
  const exited = once(child, 'exit')
  const [message] = await Promise.race([once(child, 'message'), exited])
  if (message?.type !== 'ready') throw new Error(`The server did not start: ${JSON.stringify(message)}`)
  return {
    ...message,
    child,
    async stop(signal = 'SIGTERM') {
      child.kill(signal)
      await exited
    },
  }
}
