import { copyFileSync, existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { compose } from '../../server/app/compose.ts'
import { LINK_PATH } from '../../server/fleet/links/path.ts'
import { Network } from '../../server/network/network.ts'
import { restore } from '../../server/operations/backups/restore.ts'
import { LocalSetting } from '../../server/store/local-setting.ts'
import { DATABASE_FILE, openStore } from '../../server/store/open.ts'
import { Shelf } from '../../server/store/snapshots/shelf.ts'
import { reading, shelve } from '../../server/store/snapshots/snapshot.ts'
import { openVault } from '../../server/store/vault/open.ts'
import { MAIN_TENANT as TENANT } from '../../shared/access/access.ts'
import { dropConnections, GOOD_LINE, listeners } from './world/network.ts'
import { elapsed, running, trueTime } from './world/time.ts'

/** Made once, since running the migrations is the larger part of a first start. */
function emptyDatabase(scratch) {
  const folder = join(scratch, 'empty')
  if (!existsSync(folder)) openStore(folder).close()
  return join(folder, DATABASE_FILE)
}

function routesOf(features, kind) {
  const routes = new Map()
  const route = (options) => routes.set(options.config.name, options)
  // All else that a feature asks of its scope is about HTTP.
  const scope = new Proxy(() => scope, { get: (_, member) => (member === 'route' ? route : scope) })
  for (const feature of features) void feature[kind]?.(scope)
  return routes
}

/** A kiosk's computer: a data folder, a clock, a line, and the real server's parts while it is on. */
export class Computer {
  line = GOOD_LINE
  clockOffset = 0
  starts = 0
  /** When its line, its process or its clock was last disturbed. */
  disturbances = []
  backups = []
  #log
  #process
  #features
  #routes

  constructor(name, { scratch, folder, log }) {
    this.name = name
    this.data = join(folder, name)
    this.#log = (line) => log(this, line)
    mkdirSync(this.data)
    copyFileSync(emptyDatabase(scratch), join(this.data, DATABASE_FILE))
  }

  clock = () => trueTime() + this.clockOffset

  get isOn() {
    return !!this.parts
  }

  get id() {
    return this.parts.journal.origin
  }

  /** Runs the work inside the server's process. */
  run(work) {
    return running.run(this.#process, work, this.parts)
  }

  /** Calls a route's handler, without HTTP. A public route has no principal. */
  serve(principal, name, params, body, headers = {}) {
    const kind = principal ? 'routes' : 'publicRoutes'
    this.#routes[kind] ??= this.run(() => routesOf(this.#features, kind))
    const { handler, schema } = this.#routes[kind].get(name)
    const reply = { code: () => reply }
    return this.run(() =>
      handler({ principal, params, headers, query: {}, body: schema.body?.parse(body) }, reply),
    )
  }

  inside({ doors: [door] }) {
    return this.run(({ doorkeeper }) => doorkeeper.headCount(doorkeeper.eventDoor(TENANT, door.id))).inside
  }

  /** Calls back if the process ends. Returns what takes that back. */
  onCrash(listener) {
    const { mourners } = this.#process
    mourners.add(listener)
    return () => mourners.delete(listener)
  }

  noteDisturbance() {
    this.disturbances.push(elapsed())
  }

  async start() {
    this.starts++
    this.noteDisturbance()
    this.#process = { alive: true, computer: this, clock: this.clock, mourners: new Set() }
    this.parts = await this.run(() => this.#assemble())
  }

  /** Nothing is stopped or saved first. */
  crash({ silently }) {
    this.noteDisturbance()
    this.#process.alive = false
    listeners.delete(this.parts.network.localUrl)
    dropConnections(this, { silently })
    this.parts.store.close()
    this.parts = undefined
    for (const mourner of this.#process.mourners) mourner()
  }

  /** Reads its database, whether it is on or off. */
  all(sql, ...parameters) {
    if (this.isOn) return this.parts.store.all(sql, ...parameters)
    return reading(join(this.data, DATABASE_FILE), (db) => db.prepare(sql).all(...parameters))
  }

  /** How far it has each kiosk's journal. */
  heads() {
    const rows = this.all('SELECT origin, max(seq) AS seq FROM journal GROUP BY origin')
    return Object.fromEntries(rows.map(({ origin, seq }) => [origin, seq]))
  }

  backUp() {
    const shelf = Shelf.of(this.data)
    const id = shelf.newId(this.clock(), 'manual')
    reading(this.parts.store.file, (db) => shelve(db, shelf, id))
    this.backups.push(shelf.pathOf(id))
  }

  async restore(file) {
    await running.run({ alive: false, clock: this.clock }, () => restore({ data: this.data, file }))
  }

  async #assemble() {
    const { data, clock } = this
    const log = this.#log
    const store = openStore(data, log)
    new LocalSetting(store, 'kiosk-certificate').set('The simulated lines ask for none.')
    const vault = await openVault(store, { log })
    const listener = { host: `${this.name}.test`, port: 80, upgrades: new Map(), tls: {} }
    const network = new Network(store, listener, { host: listener.host, lanAddress: () => undefined })
    await network.start()
    const features = (this.#features = [])
    this.#routes = {}
    const parts = compose({ data, store, vault, clock, log, network, usbScanners: false }, (one) =>
      features.push(one),
    )
    parts.journal.applyKnown()
    // Backups and erasure start threads on a timer, and threads keep no virtual time.
    const needsThreads = ({ parts }) => parts?.backupProblem ?? parts?.erasedWithEvent
    for (const feature of features) if (!needsThreads(feature)) feature.ready?.()
    listeners.set(
      network.localUrl,
      Object.assign(this.#process, {
        accept: listener.upgrades.get(LINK_PATH),
        publicKey: () => parts.fleet.identity.publicKeys().signingKey,
      }),
    )
    return parts
  }
}
