import { flushCompileCache } from 'node:module'
import { parseArgs } from 'node:util'
import type { ClientCredentials } from '../access/clients.ts'
import { type RunningServer, type ServerOptions, startServer } from '../app/start.ts'
import { Refusal } from '../base/errors.ts'
import { openLog } from '../base/log-file.ts'
import { describeFault, type Log } from '../base/log.ts'
import { trustSystemAuthorities } from '../base/system-authorities.ts'
import { version } from '../base/version.ts'
import { adopt } from '../operations/backups/restore.ts'
import { allowedHostsFrom } from './allowed-hosts.ts'
import { listShapeFrom } from './list-shape.ts'
import { findParent, type Parent } from './parent.ts'
import { passphrasesFrom } from './passphrases.ts'

const DEFAULT_PORT = '4680'

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text)
  throw new Refusal(`--port must be a number from 0 to 65535, not "${text}".`)
}

function parsePublicUrl(text: string): string {
  const url = URL.parse(text)
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
  throw new Refusal(
    `--public-url must be an http or https origin with no path, such as https://door.example.org.`,
  )
}

function clientFromEnvironment(): ClientCredentials | undefined {
  const { GATEHOUSE_CLIENT_ID: id, GATEHOUSE_CLIENT_SECRET: secret } = process.env
  if (id && secret) return { id, secret }
  if (id || secret) throw new Refusal('Set both GATEHOUSE_CLIENT_ID and GATEHOUSE_CLIENT_SECRET, or neither.')
  return undefined
}

function logState({ url, parts: { store } }: RunningServer, log: Log): void {
  log(`Gatehouse ${version()} has started at ${url}.`)
  store.writableChanged.listen((writable) => {
    if (writable) log('The disk can be written again.')
    else if (!store.isDamaged) log('The disk cannot be written: the door is out of service.')
  })
}

function tellParent(server: RunningServer, parent: Parent, isFirst: boolean): void {
  const { network, accounts, publicAddresses } = server.parts
  const tellAddress = (): void => parent.send({ type: 'address', publicUrl: network.publicUrl() })
  network.publicUrlChanged.listen(tellAddress)
  // After a restore, a new link would take the window away from the sign-in.
  if (!isFirst && accounts.isSetUp()) tellAddress()
  else parent.send({ type: 'ready', url: server.url, publicUrl: network.publicUrl(), link: server.newLink() })
  const tellWallet = (): void => parent.send({ type: 'wallet', origin: publicAddresses.walletOrigin() })
  for (const signal of [publicAddresses.changed, network.publicUrlChanged]) signal.listen(tellWallet)
  tellWallet()
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      data: { type: 'string' },
      port: { type: 'string', default: DEFAULT_PORT },
      host: { type: 'string' },
      'public-url': { type: 'string' },
      'allow-host': { type: 'string', multiple: true },
    },
  })
  if (!values.data) throw new Refusal('--data is missing: name the folder for the database and keys.')
  if (values.host === '') throw new Refusal('--host must not be empty.')
  trustSystemAuthorities()
  const parent = findParent()
  const log = openLog(values.data)
  const options: ServerOptions = {
    data: values.data,
    port: parsePort(values.port),
    host: values.host,
    publicUrl: values['public-url'] === undefined ? undefined : parsePublicUrl(values['public-url']),
    allowedHosts: allowedHostsFrom(values['allow-host'], process.env),
    client: clientFromEnvironment(),
    vault: { ...passphrasesFrom(process.env), keychain: parent?.keychain },
    ...listShapeFrom(process.env),
    log,
  }
  let server = await startServer(options)

  // If NODE_COMPILE_CACHE is set, Node writes the cache at exit, which a killed process never reaches.
  setImmediate(flushCompileCache)

  let restarted = Promise.resolve()
  const stop = (): void => void restarted.then(() => server.stop()).then(() => process.exit(0))
  process.once('SIGINT', stop).once('SIGTERM', stop)
  // Electron would only warn of a rejection, and carry on in an unknown state. A fresh start is safer.
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      log(`Stopping after a fault: ${describeFault(error)}`)
      process.exit(1)
    })
  }

  parent?.onStop(stop)

  async function restartWith(prepared: string): Promise<void> {
    const { port } = server.parts.network.listener
    await server.stop()
    try {
      adopt(options.data, prepared)
      log('A backup has been restored from the set-up screen.')
    } catch (error) {
      log(`The backup could not be restored: ${describeFault(error)}`)
    }
    server = await startServer({ ...options, port })
    attend({ isFirst: false })
  }

  function attend({ isFirst }: { isFirst: boolean }): void {
    logState(server, log)
    server.restoreChosen.listen((prepared) => void (restarted = restartWith(prepared)))
    if (parent) return tellParent(server, parent, isFirst)
    console.log(`Gatehouse is ready at ${server.url}`)
    // After set-up, staff sign in with a password, and no secret needs to reach a service's log.
    if (!server.parts.accounts.isSetUp())
      console.log(`Set it up with this one-time link: ${server.newLink()}`)
  }
  attend({ isFirst: true })
}
