import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { jetstreamManager } from '@nats-io/jetstream'
import { connect } from '@nats-io/transport-node'

/** Undefined where it is not installed. Debian puts it in a folder that is not on every PATH. */
export const NATS_SERVER = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nats-server'))
  .find((path) => existsSync(path))

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => server.address().port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

async function patiently(attempt) {
  for (const end = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return await attempt()
    } catch (error) {
      if (Date.now() > end) throw error
    }
  }
}

/** Lends a plain client's JetStream manager and connection. */
export async function withNats({ url, credentials }, use) {
  const { user, password: pass, token } = credentials ?? {}
  const connection = await connect({ servers: url.split(','), user, pass, token, reconnect: false })
  try {
    return await use(await jetstreamManager(connection, { timeout: 1000, checkAPI: false }), connection)
  } finally {
    await connection.close()
  }
}

/** Resolves once the nodes have found each other, and can keep a stream. */
export function natsReady(access, replicas = 3) {
  return patiently(() =>
    withNats(access, async ({ streams }) => {
      await streams.add({ name: 'ready', num_replicas: replicas })
      await streams.delete('ready')
    }),
  )
}

/** Real nodes on loopback, numbered from 0. `url` names them all. The caller stops them. */
export async function startNatsCluster({ size = 3, credentials, flags = [], ready = natsReady } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-nats-'))
  const ports = await freePorts(2 * size)
  const all = ports.map((port) => `nats://127.0.0.1:${port}`)
  const [urls, routes] = [all.slice(0, size), all.slice(size)]
  const access = { url: urls.join(), credentials }
  const children = new Map()
  const killAll = () => children.forEach((child) => child.kill('SIGKILL'))
  process.once('exit', killAll)

  function launch(node) {
    const options = [
      ['--jetstream', '--name', `node-${node}`, '--store_dir', join(folder, `${node}`)],
      ['--addr', '127.0.0.1', '--port', `${ports[node]}`],
      size > 1 ? ['--cluster_name', 'test', '--cluster', routes[node], '--routes', routes.join()] : [],
      credentials?.user ? ['--user', credentials.user, '--pass', credentials.password] : [],
      credentials?.token ? ['--auth', credentials.token] : [],
      flags,
    ]
    children.set(node, spawn(NATS_SERVER, options.flat(), { stdio: 'ignore' }))
  }

  async function kill(node) {
    const child = children.get(node)
    children.delete(node)
    if (child?.kill('SIGKILL')) await once(child, 'exit')
  }

  async function stop() {
    process.off('exit', killAll)
    await Promise.all([...children.keys()].map(kill))
    rmSync(folder, { recursive: true, force: true })
  }

  urls.forEach((_, node) => launch(node))
  await ready(access, size).catch((error) => stop().then(() => Promise.reject(error)))
  return {
    ...access,
    urls,
    kill,
    stop,
    async restart(node) {
      await kill(node)
      launch(node)
      await patiently(() => withNats({ url: urls[node], credentials }, () => undefined))
    },
    /** The node that leads the newest stream whose name ends so. */
    leaderOf: (ending = 'claims') =>
      patiently(() =>
        withNats(access, async ({ streams }) => {
          const names = (await streams.names().next()).filter((name) => name.endsWith(ending))
          const found = await Promise.all(names.map((name) => streams.info(name)))
          const [newest] = found.sort((a, b) => b.created.localeCompare(a.created))
          const node = Number(newest.cluster?.leader?.replace('node-', ''))
          if (!children.has(node)) throw new Error('The stream has no leader.')
          return node
        }),
      ),
  }
}
