import { flushCompileCache } from 'node:module'
import { parseArgs } from 'node:util'
import type { ClientCredentials } from '../access/clients.ts'
import { startServer } from '../app/start.ts'
import { Refusal } from '../base/errors.ts'
import { openLog } from '../base/log-file.ts'
import { describeFault } from '../base/log.ts'
import { trustSystemAuthorities } from '../base/system-authorities.ts'
import { version } from '../base/version.ts'
import { allowedHostsFrom } from './allowed-hosts.ts'
import { listShapeFrom } from './list-shape.ts'
import { findParent } from './parent.ts'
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
  const server = await startServer({
    data: values.data,
    port: parsePort(values.port),
    host: values.host,
    publicUrl: values['public-url'] === undefined ? undefined : parsePublicUrl(values['public-url']),
    allowedHosts: allowedHostsFrom(values['allow-host'], process.env),
    client: clientFromEnvironment(),
    vault: { ...passphrasesFrom(process.env), keychain: parent?.keychain },
    ...listShapeFrom(process.env),
    log,
  })

  log(`Gatehouse ${version()} has started at ${server.url}.`)
  const { store } = server.parts
  store.writableChanged.listen((writable) => {
    if (writable) log('The disk can be written again.')
    else if (!store.isDamaged) log('The disk cannot be written: the door is out of service.')
  })

  // If NODE_COMPILE_CACHE is set, Node writes the cache at exit, which a killed process never reaches.
  setImmediate(flushCompileCache)

  const stop = (): void => void server.stop().then(() => process.exit(0))
  process.once('SIGINT', stop).once('SIGTERM', stop)
  // Electron would only warn of a rejection, and carry on in an unknown state. A fresh start is safer.
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error: unknown) => {
      log(`Stopping after a fault: ${describeFault(error)}`)
      process.exit(1)
    })
  }

  const { network, accounts, publicAddresses } = server.parts
  if (parent) {
    parent.onStop(stop)
    network.publicUrlChanged.listen((publicUrl) => parent.send({ type: 'address', publicUrl }))
    parent.send({ type: 'ready', url: server.url, publicUrl: network.publicUrl(), link: server.newLink() })
    const tellWallet = (): void => parent.send({ type: 'wallet', origin: publicAddresses.walletOrigin() })
    for (const signal of [publicAddresses.changed, network.publicUrlChanged]) signal.listen(tellWallet)
    tellWallet()
    return
  }
  console.log(`Gatehouse is ready at ${server.url}`)
  // After set-up, staff sign in with a password, and no secret needs to reach a service's log.
  if (!accounts.isSetUp()) console.log(`Set it up with this one-time link: ${server.newLink()}`)
}
