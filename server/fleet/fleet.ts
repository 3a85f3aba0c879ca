import { MINUTE, SECOND } from '../../shared/base/clock.ts'
import type { PassFate, SyncStatus } from '../../shared/fleet/fleet.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { Log } from '../base/log.ts'
import { Signal } from '../base/signal.ts'
import type { Keyring } from '../credentials/keyring.ts'
import { formerIds, keyOwnerFor } from '../store/former-ids.ts'
import { LocalSetting } from '../store/local-setting.ts'
import type { Storage } from '../store/storage.ts'
import { Backlogs } from './backlogs.ts'
import type { Heads } from './batch.ts'
import { Batches } from './batches.ts'
import { Contacts } from './contacts.ts'
import { Directory } from './directory.ts'
import { Identity } from './identity.ts'
import { Inheritance } from './inheritance.ts'
import { JOIN, Joining } from './joining.ts'
import { Lag } from './lag.ts'
import { Dialler } from './links/dialler.ts'
import { noAnswer } from './links/link.ts'
import { Links } from './links/links.ts'
import { Switchboard } from './links/switchboard.ts'
import { Members } from './members.ts'
import { PIECE, Pieces } from './pieces.ts'
import { PULL, Replication } from './replication.ts'
import { isHeads } from './shapes.ts'
import { DEFAULT_TIMEOUTS, type Timeouts } from './timeouts.ts'
import type { Arbiter, Transport } from './transport.ts'
import { URGENT, UrgentNews } from './urgent-news.ts'

const TICK = SECOND / 4
const TICKS_TO_A_SIGN_OF_LIFE = 4
const COPIED =
  "This data folder is a copy or an old backup: the venue has other entries under this computer's id. " +
  'It has left the venue. Export its entries, and join again on an empty data folder.'

export interface Parts extends Storage {
  log: Log
  keyring: Keyring
  arbiter: () => Arbiter
  timeouts?: Timeouts
  /** Where other kiosks can dial this one, and where only this machine can. */
  addresses: () => { shared: string[]; local: string }
}

/** This kiosk among the venue's others. It does nothing, and loads nothing, while there are none. */
export class Fleet {
  readonly timeouts: Timeouts
  readonly identity: Identity
  readonly members: Members
  readonly directory: Directory
  readonly batches: Batches
  readonly backlogs: Backlogs
  readonly contacts: Contacts
  readonly links: Links
  readonly switchboard: Switchboard
  readonly replication: Replication
  readonly joining: Joining
  readonly inheritance: Inheritance
  /** What another kiosk may ask of this one, by type. */
  readonly answers = new Map<string, (from: string, body: unknown) => unknown>()
  readonly syncStatusChanged = new Signal<SyncStatus>()
  readonly #parts: Parts
  readonly #transports = new Set<Transport>()
  readonly #dialler: Dialler
  readonly #lag: Lag
  readonly #pieces: Pieces
  readonly #urgentNews: UrgentNews
  readonly #turnedAway: LocalSetting<boolean>
  readonly #vouched: LocalSetting<Heads>
  #chosen?: Transport
  #state = { hasOthers: false, isRemoved: false }
  #lastSyncStatus?: SyncStatus
  #timers: NodeJS.Timeout[] = []
  #isRunning = false
  #ticks = 0

  constructor(parts: Parts) {
    this.#parts = parts
    const timeouts = (this.timeouts = parts.timeouts ?? DEFAULT_TIMEOUTS)
    const self = parts.journal.origin
    const identity = (this.identity = new Identity(self, parts.keyring))
    const former = (formerIds(parts.store).get() ?? []).map((one) => ({
      ...one,
      identity: new Identity(one.id, parts.keyring, keyOwnerFor(one.id)),
    }))
    const members = (this.members = new Members(parts))
    const directory = (this.directory = new Directory(parts, members))
    const batches = (this.batches = new Batches(parts, identity, members, former))
    const contacts = (this.contacts = new Contacts(parts, batches))
    const backlogs = (this.backlogs = new Backlogs(batches, timeouts))
    const links = (this.links = new Links({ self, members, directory, backlogs, timeouts }))
    const switchboard = (this.switchboard = new Switchboard({
      ...parts,
      identity,
      members,
      links,
      strangers: (link) => (type, body) => this.joining.hearStranger(link, type, body),
    }))
    const dialler = (this.#dialler = new Dialler({ self, members, directory, links, switchboard }))
    const lag = (this.#lag = new Lag(batches, timeouts, (kiosk) => this.reaches(kiosk)))
    const pieces = (this.#pieces = new Pieces((...question) => this.#answer(...question)))
    const urgentNews = (this.#urgentNews = new UrgentNews({
      ...parts,
      members,
      batches,
      transports: this.#transports,
    }))
    const replication = (this.replication = new Replication({
      ...parts,
      batches,
      backlogs,
      lag,
      pieces,
      urgentNews,
      contacts,
      transports: this.#transports,
    }))
    const inheritance = (this.inheritance = new Inheritance({
      ...parts,
      identity,
      former,
      members,
      directory,
    }))
    this.joining = new Joining({
      ...parts,
      former,
      identity,
      members,
      directory,
      links,
      switchboard,
      dialler,
      replication,
      inheritance,
      reaches: (kiosk) => this.reaches(kiosk),
      isCountedBy: (kiosk) => this.reaches(kiosk) && self in (contacts.headsOf(kiosk) ?? {}),
    })
    this.#turnedAway = new LocalSetting(parts.store, 'turned-away')
    this.#vouched = new LocalSetting(parts.store, 'vouched-for')

    this.#attach(links)
    this.answers
      .set(PULL, (_from, heads) => (isHeads(heads) ? batches.after(heads) : []))
      .set(PIECE, (from, question) => pieces.give(from, question))
      .set(URGENT, (_from, heads) => (isHeads(heads) ? urgentNews.after(heads) : []))
      .set(JOIN, (from, body) => this.joining.welcomeAgain(from, body))
      .set('contacts', () => contacts.all())
    parts.journal.written.listen((entry) => {
      if (!this.#state.hasOthers) return
      urgentNews.written(entry)
      replication.sendSoon()
    })
    links.heldBack.listen(() => replication.announceSoon())
    members.changed.listen(() => this.#review())
    links.changed.listen(() => this.#isRunning && replication.announce())
    links.turnedAway.listen(() => this.#leave())
    replication.forked.listen(() => {
      if (!this.#state.isRemoved) parts.log(COPIED)
      this.#leave()
    })
    parts.journal.setAside.listen(({ origin, seq, type }) =>
      parts.log(`Entry ${seq} (${type}) of the computer ${origin} could not be applied, and is set aside.`),
    )
  }

  get syncStatus(): SyncStatus {
    if (this.#state.isRemoved) return 'removed'
    if (!this.#state.hasOthers) return 'single'
    if (!this.transport.takesReservations || this.members.isReturning) return 'alone'
    return this.isBehind ? 'behind' : 'together'
  }

  /** The transport that takes the reservations. */
  get transport(): Transport {
    return this.#chosen ?? this.links
  }

  /** Whether this kiosk is still fetching what the venue did before it joined or while it was away, or has fallen behind. */
  get isBehind(): boolean {
    if (this.#lag.isTooLong) return true
    const host = this.directory.holderOf('host')
    return !!host && (this.backlogs.isBehind(host) || (this.joining.isJoining && host !== this.identity.id))
  }

  /** Whether that kiosk is connected, and has written entries that have yet to be merged here. */
  awaits(kiosk: string): boolean {
    return this.reaches(kiosk) && (this.contacts.headsOf(kiosk)?.[kiosk] ?? 0) > this.batches.headOf(kiosk)
  }

  /** Call once every part has named its journal entries. */
  start(): void {
    this.#isRunning = true
    this.#review()
  }

  /** Uses another transport in place of the host, or the host again if none is given. The caller stops the old one. */
  choose(transport?: Transport): void {
    if (this.#chosen) this.#transports.delete(this.#chosen)
    this.#chosen = transport
    if (transport) this.#attach(transport)
  }

  reaches(kiosk: string): boolean {
    return [...this.#transports].some((transport) => transport.reaches(kiosk))
  }

  async ask(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown> {
    return this.#transportTo(kiosk).relay(kiosk, type, body, timeout)
  }

  /** Like `ask`, for an answer that may be long enough to hold up a reservation. */
  async askInPieces(kiosk: string, type: string, body: unknown, timeout: number): Promise<unknown> {
    return this.#pieces.ask(this.#transportTo(kiosk), kiosk, type, body, timeout)
  }

  makeHost(kiosk: string): void {
    if (!this.members.isActive(kiosk)) throw notFound('kiosk')
    this.directory.appoint('host', kiosk)
  }

  remove(kiosk: string, passes: PassFate): void {
    const { store, clock } = this.#parts
    if (!this.members.isActive(kiosk)) throw notFound('kiosk')
    if (kiosk === this.identity.id)
      throw new ApiError(409, 'own_kiosk', 'Remove this computer at one of the others.')
    // The lost computer's disk also holds the keys of the ids that it had before a restore.
    const ids = [
      kiosk,
      ...this.members.formersOf(kiosk).filter((id) => !this.members.hasOtherHeir(id, kiosk)),
    ]
    store.transaction(() => {
      for (const id of ids) {
        if (this.directory.holderOf('host') === id) this.directory.appoint('host', this.identity.id)
        this.members.remove({ kiosk: id, passes, at: Math.floor(clock()), lastSeq: this.batches.headOf(id) })
      }
    })
  }

  stop(): void {
    this.#isRunning = false
    this.#timers.splice(0).forEach(clearInterval)
    this.switchboard.stop()
    this.replication.stop()
    this.links.stop()
    this.#parts.store.whenWritable(() => this.contacts.save())
  }

  #transportTo(kiosk: string): Transport {
    const transport = [...this.#transports].find((one) => one.reaches(kiosk))
    if (!transport) throw noAnswer()
    return transport
  }

  #attach(transport: Transport): void {
    this.#transports.add(transport)
    transport.follow({
      arbiter: this.#parts.arbiter,
      heard: (from, news) => this.replication.heard(transport, from, news),
      answer: (...question) => this.#answer(...question),
    })
  }

  async #answer(from: string, type: string, body: unknown): Promise<unknown> {
    const answer = this.answers.get(type)
    if (!answer) throw new ApiError(501, 'kiosk_too_old', 'The other computer cannot do this. Update it.')
    return answer(from, body)
  }

  #leave(): void {
    if (!this.#state.isRemoved)
      this.#parts.store.whenWritable(() => this.#turnedAway.set(true) && this.#review())
  }

  #review(): void {
    const { members, identity, contacts } = this
    const isRemoved = !!(members.find(identity.id)?.removal ?? this.#turnedAway.get())
    this.#state = { isRemoved, hasOthers: !isRemoved && members.others().length > 0 }
    if (!this.#isRunning) return
    if (isRemoved) this.links.stop()
    if (members.all().length === 0 || this.#timers.length > 0) return
    const { store } = this.#parts
    this.#timers = [
      setInterval(() => store.whenWritable(() => this.#tick()), TICK).unref(),
      setInterval(() => store.whenWritable(() => contacts.save()), MINUTE).unref(),
    ]
    setImmediate(() => this.#isRunning && store.whenWritable(() => this.#tick()))
  }

  #tick(): void {
    const { syncStatus } = this
    if (syncStatus !== this.#lastSyncStatus) this.syncStatusChanged.emit((this.#lastSyncStatus = syncStatus))
    if (syncStatus === 'removed' || this.members.isReturning) return
    if (!this.joining.isJoining) this.#dialler.tend({ relayOnly: this.#chosen?.takesReservations ?? false })
    this.#urgentNews.repeatFinal()
    if (this.#ticks++ % TICKS_TO_A_SIGN_OF_LIFE > 0) return
    this.links.dropDead()
    this.replication.announce()
    this.directory.publish(this.identity.id, this.#parts.addresses().shared)
    this.#vouch()
    this.inheritance.tend()
    if (!this.joining.isJoining && this.#isCaughtUp()) this.inheritance.takeBackOffices()
  }

  #isCaughtUp(): boolean {
    const reached = this.members.others().filter(({ id }) => this.reaches(id))
    const told = reached.map(({ id }) => this.contacts.headsOf(id) ?? {})
    // Heads that do not name this kiosk date from before its restore.
    return told.length > 0 && told.every((heads) => this.identity.id in heads && !this.batches.lacks(heads))
  }

  // Entries merged from a kiosk before its removal was known here stay, so the other kiosks must accept them too.
  // Each kiosk announces its own count, since another announcer may be a member only through those very entries.
  #vouch(): void {
    for (const { id, removal } of this.members.all()) {
      const lastSeq = this.batches.headOf(id)
      if (!removal || lastSeq <= (this.#vouched.get()?.[id] ?? 0)) continue
      this.#parts.store.transaction(() => {
        this.members.remove({ ...removal, lastSeq })
        this.#vouched.set({ ...this.#vouched.get(), [id]: lastSeq })
      })
    }
  }
}
