import type { ServerProcess, Supervisor } from './launch/supervisor.ts'

export interface Desktop {
  /** Runs `gatehouse` with these arguments. */
  fork(args: string[]): ServerProcess
  askToRestore(backupAt: string): Promise<boolean>
  /** Resolves when the user has dismissed the message. */
  showError(message: string): Promise<void>
  quit(): void
}

/** Returns why the restore failed, if it did. */
function restoreLatest(desktop: Desktop, data: string): Promise<string | undefined> {
  const child = desktop.fork(['restore', `--data=${data}`, '--latest'])
  let problem: string | undefined = 'The restore stopped before its end.'
  child.onMessage((message) => {
    if (message.type !== 'restored' && message.type !== 'refused') return
    problem = message.type === 'refused' ? message.message : undefined
    // A utility process stays alive when its work is done.
    child.kill()
  })
  return new Promise((resolve) => child.onExit(() => resolve(problem)))
}

/** Says why the server does not run, and offers a restore where that would mend it. */
export function whenServerGivesUp(server: Supervisor, data: string, desktop: Desktop): void {
  async function fail(message: string): Promise<void> {
    await desktop.showError(message)
    desktop.quit()
  }

  async function offerRestore(backupAt: string): Promise<void> {
    await server.stop()
    if (!(await desktop.askToRestore(backupAt))) return desktop.quit()
    const problem = await restoreLatest(desktop, data)
    if (problem) await fail(problem)
    else server.start()
  }

  server.on('gaveUp', (message, _refused, backupAt) => {
    // A kiosk screen in use stays up and says "out of service", so that guests reach neither the desktop nor a restore.
    if (server.address) void desktop.showError(message)
    else if (backupAt) void offerRestore(backupAt)
    else void fail(message)
  })
}
