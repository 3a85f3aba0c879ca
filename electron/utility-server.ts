import { app, safeStorage, utilityProcess } from 'electron'
import type { KeychainQuestion, ServerMessage } from '../shared/shell.ts'
import { answerKeychain } from './keychain.ts'
import type { ServerProcess } from '../shared/launch/supervisor.ts'

export function forkUtilityServer(entry: string, args: string[]): ServerProcess {
  const child = utilityProcess.fork(entry, args, { serviceName: 'Gatehouse server', stdio: 'inherit' })
  // `exit` follows. Without a listener, the event would throw in the main process.
  child.on('error', (type, location) => console.error(`The server failed: ${type} at ${location}`))
  const desktop = { safeStorage, platform: process.platform, profile: app.getPath('userData') }
  child.on('message', (message: ServerMessage | KeychainQuestion) => {
    if (message.type !== 'keychain') return
    void answerKeychain(desktop, message).then((answer) => child.postMessage(answer))
  })
  return {
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    askToStop: () => child.postMessage({ type: 'stop' }),
    kill: () => {
      // kill() sends SIGTERM, which a server that hangs never gets round to.
      try {
        if (child.pid === undefined) child.kill()
        else process.kill(child.pid, 'SIGKILL')
      } catch {
        // It has just exited.
      }
    },
  }
}
