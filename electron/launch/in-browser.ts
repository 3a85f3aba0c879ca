import { hasDisplay, openInBrowser } from './desktop.ts'
import { type LaunchOptions, serveArguments } from './launch-options.ts'
import { forkNodeServer } from './node-server.ts'
import { logTrouble, Supervisor } from './supervisor.ts'

/** Keeps the server at `entry` running until a signal comes, and opens its kiosk. Gives the exit code. */
export async function runInBrowser(entry: string, options: LaunchOptions): Promise<number> {
  const server = new Supervisor((url) => forkNodeServer(entry, serveArguments(options, url)))
  const end = Promise.withResolvers<number>()
  logTrouble(server, options.data)
  server.on('ready', (link) => console.log(`Gatehouse is ready. This link works once: ${link}`))
  if (hasDisplay(process.platform, process.env)) server.once('ready', openInBrowser)
  server.on('gaveUp', () => end.resolve(1))
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => end.resolve(0))

  server.start()
  const code = await end.promise
  await server.stop()
  return code
}
