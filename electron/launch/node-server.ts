import { fork } from 'node:child_process'
import type { ServerProcess } from './supervisor.ts'

/** The server as a child of plain Node, where there is no utilityProcess. */
export function forkNodeServer(entry: string, args: string[]): ServerProcess {
  const child = fork(entry, args, { execArgv: [] })
  // A failed start or send is followed by `close`.
  child.on('error', (error) => console.error(`The server failed: ${error.message}`))
  return {
    onMessage: (listener) => child.on('message', listener),
    // Unlike `exit`, this comes after the last message.
    onExit: (listener) => child.once('close', listener),
    askToStop: () => child.send({ type: 'stop' }, () => undefined),
    kill: () => child.kill('SIGKILL'),
  }
}
