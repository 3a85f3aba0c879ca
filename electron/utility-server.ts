import { app, safeStorage, utilityProcess } from 'electron'
import type { KeychainQuestion, ServerMessage } from '../shared/venue/shell.ts'
import { answerKeychain } from './keychain.ts'
import type { ServerProcess } from './launch/supervisor.ts'

export function forkUtilityServer(entry: string, args: string[], startsAtLogin: boolean): ServerProcess {
  const child = utilityProcess.fork(entry, args, { serviceName: 'Gatehouse server', stdio: 'inherit' })
  // `exit` follows. Without a listener, the event would throw in the main process.
  child.on('error', (type, location) => console.error(`The server failed: ${type} at ${location}`))
  const desktop = { safeStorage, platform: process.platform, profile: app.getPath('userData'), startsAtLogin }
  let waiting = false
  child.on('message', (message: ServerMessage | KeychainQuestion) => {
    if (message.type !== 'keychain') return
    waiting = true
    void answerKeychain(desktop, message).then((answer) => {
      waiting = false
      child.postMessage(answer)
    })
  })
  return {
    onMessage: (listener) => child.on('message', listener),
    onExit: (listener) => child.once('exit', listener),
    isWaiting: () => waiting,
    askToStop: () => child.postMessage({ type: 'stop' }),
    kill: () => {
      // kill() sends SIGTERM, which a hung server never handles.
      try {
        if (child.pid === undefined) child.kill()
        else process.kill(child.pid, 'SIGKILL')
      } catch {
        // The process has already exited.
      }
    },
  }
}
