import { MAIN_TENANT } from '../../../shared/access/access.ts'
import type { NatsAccess, NatsCredentials, NatsSignIn } from '../../../shared/fleet/nats.ts'
import { newId } from '../../base/random.ts'
import { Signal } from '../../base/signal.ts'
import { Records } from '../../store/records.ts'
import type { Storage } from '../../store/storage.ts'
import type { Store } from '../../store/store.ts'
import type { Fleet } from '../fleet.ts'
import type { KioskKeys } from '../identity.ts'
import { unwrap, wrap } from './wrapping.ts'

const ID = 'nats'

export interface Setting extends Omit<NatsAccess, 'credentials'> {
  id: string
  /** New with each save. */
  revision: string
  /** In the names of streams and subjects. */
  venue: string
  signIn: NatsSignIn
}

/** The credentials of one revision, for one kiosk. */
interface Copy {
  id: string
  wrapped: string
}

function signInOf(credentials?: NatsCredentials): NatsSignIn {
  if (!credentials) return 'none'
  return 'token' in credentials ? 'token' : 'creds' in credentials ? 'creds' : 'password'
}

/** Which NATS the venue uses. The copies are records of their own, so making one never brings an old setting back. */
export class NatsSetting {
  readonly changed = new Signal()
  readonly #store: Store
  readonly #fleet: Fleet
  readonly #settings: Records<Setting>
  readonly #copies: Records<Copy>

  constructor(storage: Storage, fleet: Fleet) {
    this.#store = storage.store
    this.#fleet = fleet
    this.#settings = new Records(storage, 'nats')
    this.#copies = new Records(storage, 'nats-credentials')
    for (const { changed } of [this.#settings, this.#copies]) changed.listen(() => this.changed.emit())
  }

  get(): Setting | undefined {
    return this.#settings.find(MAIN_TENANT, ID)
  }

  venue(): string {
    return this.get()?.venue ?? (this.#fleet.members.all()[0] ?? this.#fleet.identity).id
  }

  async save({ url, ca, credentials }: NatsAccess, venue: string): Promise<void> {
    const { identity, members } = this.#fleet
    const setting = { id: ID, revision: newId(), venue, url, ca, signIn: signInOf(credentials) }
    const kiosks = [identity.publicKeys(), ...members.others()]
    const copies = credentials ? await this.#copy(setting, credentials, kiosks) : []
    this.#store.transaction(() => {
      this.#dropCopies()
      for (const copy of copies) this.#copies.save(MAIN_TENANT, copy)
      this.#settings.save(MAIN_TENANT, setting)
    })
  }

  remove(): void {
    if (!this.get()) return
    this.#store.transaction(() => {
      this.#dropCopies()
      this.#settings.remove(MAIN_TENANT, ID)
    })
  }

  /** Returns undefined until a member has made this kiosk's copy of the credentials. */
  async access(setting: Setting): Promise<NatsAccess | undefined> {
    const { url, ca, signIn } = setting
    if (signIn === 'none') return { url, ca }
    const { id, boxKey } = this.#fleet.identity
    const copy = this.#find(setting, id)
    if (!copy) return undefined
    const credentials = JSON.parse((await unwrap(copy.wrapped, boxKey)).toString()) as NatsCredentials
    return { url, ca, credentials }
  }

  /** Makes copies for newcomers. Each gets its copy from a kiosk that it is linked to, and not from all at once. */
  async share(setting: Setting): Promise<void> {
    const { members, links } = this.#fleet
    if (setting.signIn === 'none') return
    const lacking = members.others().filter(({ id }) => links.reaches(id) && !this.#find(setting, id))
    const credentials = lacking.length > 0 && (await this.access(setting))?.credentials
    if (!credentials) return
    for (const copy of await this.#copy(setting, credentials, lacking)) this.#copies.save(MAIN_TENANT, copy)
  }

  #find({ revision }: Setting, kiosk: string): Copy | undefined {
    return this.#copies.find(MAIN_TENANT, `${revision}-${kiosk}`)
  }

  #copy({ revision }: Setting, credentials: NatsCredentials, kiosks: KioskKeys[]): Promise<Copy[]> {
    const text = Buffer.from(JSON.stringify(credentials))
    return Promise.all(
      kiosks.map(async ({ id, boxKey }) => ({ id: `${revision}-${id}`, wrapped: await wrap(text, boxKey) })),
    )
  }

  #dropCopies(): void {
    for (const { id } of this.#copies.list(MAIN_TENANT)) this.#copies.remove(MAIN_TENANT, id)
  }
}
