import type { Login, Role, Session } from '../../shared/access/access.ts'
import type { AnswerOf, Arguments, Input } from '../../shared/api/call.ts'
import type { RouteName } from '../../shared/api/index.ts'
import { ApiError, call, request } from './api.ts'
import { kioskKey } from './kiosk-tenant.ts'
import { staffStorage } from './staff-storage.ts'

const FILE_TIMEOUT_MS = 120_000
const STAFF_KEY = 'gatehouse.staff'

type SessionStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>

type Caller = <Name extends RouteName>(
  name: Name,
  input: Input<Name> | undefined,
  timeoutMs?: number,
) => Promise<AnswerOf<Name>>

/** A session in the browser's storage, and the API as its holder. A 401 forgets it. */
export class StoredSession {
  /** A page that can answer by itself takes over every `call`, so that shared components serve it unchanged. */
  caller: Caller = (name, input, timeoutMs) => this.send(name, input, timeoutMs)
  #current = $state.raw<Session>()
  #replacing = false
  readonly #key: string
  readonly #storage: SessionStorage

  constructor(key: string, storage: SessionStorage = localStorage) {
    this.#storage = storage
    this.#key = key
    this.load()
    addEventListener('storage', (event) => {
      if (event.key === key) this.load()
    })
    // Back can bring a page out of the browser's cache, with a session that has since been given up.
    addEventListener('pageshow', ({ persisted }) => {
      if (persisted) this.load()
    })
  }

  get current(): Session | undefined {
    return this.#current
  }

  can(role: Role): boolean {
    return this.#current?.principal.roles.includes(role) ?? false
  }

  keep(session: Session): void {
    this.#current = session
    this.#storage.setItem(this.#key, JSON.stringify(session))
  }

  /** Takes up a new name or role, or finds that the session has been ended. */
  async refresh(): Promise<void> {
    const session = this.#current
    const principal = session && (await this.call('GET /v1/me').catch(() => undefined))
    if (!principal || session !== this.#current) return
    if (JSON.stringify(principal) !== JSON.stringify(session.principal)) this.keep({ ...session, principal })
  }

  /** For a call that ends this session and answers with the next: a 401 in between signs nobody out. */
  async replace(renew: () => Promise<Session>): Promise<void> {
    this.#replacing = true
    try {
      this.keep(await renew())
    } finally {
      this.#replacing = false
    }
  }

  end(): void {
    if (this.#current) logOut(this.#current)
    this.forget()
  }

  /** Calls a route of `shared/api` as this session. */
  call<Name extends RouteName>(
    name: Name,
    ...[input]: Arguments<Name, { timeoutMs?: number }>
  ): Promise<AnswerOf<Name>> {
    return this.caller(name, input, input?.timeoutMs)
  }

  /** Like `call`, for a file that may take long to make. */
  download<Name extends RouteName>(name: Name, ...[input]: Arguments<Name>): Promise<AnswerOf<Name>> {
    return this.send(name, input, FILE_TIMEOUT_MS)
  }

  /** Always asks the server. */
  async send<Name extends RouteName>(
    name: Name,
    input?: Input<Name>,
    timeoutMs?: number,
  ): Promise<AnswerOf<Name>> {
    const token = this.#current?.token
    try {
      return await request(name, input, { token, timeoutMs })
    } catch (error) {
      const ended = error instanceof ApiError && error.status === 401 && !this.#replacing
      if (ended && token === this.#current?.token) this.forget()
      throw error
    }
  }

  protected load(): void {
    try {
      this.#current = (JSON.parse(this.#storage.getItem(this.#key) ?? 'null') as Session | null) ?? undefined
    } catch {
      this.forget()
    }
  }

  forget(): void {
    this.#current = undefined
    this.#storage.removeItem(this.#key)
  }
}

/** An admin's session as another tenant. It is one tab's, so that a desk in the next tab stays with its own. */
class Visit extends StoredSession {
  override keep(session: Session): void {
    if (session.principal.kind === 'visitor') return super.keep(session)
    home.keep(session)
    location.reload()
  }

  override end(): void {
    home.end()
    super.end()
  }

  override forget(): void {
    super.forget()
    if (home.current) location.assign('/admin')
  }
}

class StaffLogin extends StoredSession {
  constructor() {
    super(STAFF_KEY, staffStorage)
  }

  /** Forgets it in this tab and in every new one. */
  leaveToOtherTabs(): void {
    staffStorage.leaveToOtherTabs(STAFF_KEY)
    this.load()
  }
}

export const home = new StaffLogin()
export const visit = new Visit('gatehouse.visit', sessionStorage)

// Two sessions, so that the screen which guests touch never acts with staff rights.
export const staff: StoredSession = visit.current ? visit : home
export const kiosk = new StoredSession(kioskKey('gatehouse.kiosk'))
/** A tablet's pairing while it faces guests. No page acts with it; the kiosk's staff menu hands it back. */
export const pairedDevice = new StoredSession('gatehouse.paired')

export function logIn(login: Login): Promise<Session> {
  return call('POST /auth/login', { body: login })
}

export function logOut({ token }: Session): void {
  // If the server is away, the token is still forgotten here and runs out by itself.
  call('POST /v1/logout', { token }).catch(() => undefined)
}
