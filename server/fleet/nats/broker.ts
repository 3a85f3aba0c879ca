import { checkServerIdentity, type ConnectionOptions } from 'node:tls'
import {
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
  jetstreamManager,
  type StreamInfo,
} from '@nats-io/jetstream'
import {
  connect,
  credsAuthenticator,
  nanos,
  type NatsConnection,
  type NodeConnectionOptions,
} from '@nats-io/transport-node'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import { type NatsAccess, serversOf } from '../../../shared/fleet/nats.ts'
import { ApiError } from '../../base/errors.ts'
import type { Timeouts } from '../timeouts.ts'

/** `claims` is the name that the stream of reservations has on the servers. */
export type StreamKind = 'news' | 'claims'

/** Gaps are filled between kiosks, so the streams need not keep everything. */
const KEPT: Record<StreamKind, number> = { news: 3 * 24 * 60 * MINUTE, claims: 5 * MINUTE }
const REPLICAS = 3
const MIN_PAYLOAD = 768 * 1024

function signIn({ credentials }: NatsAccess): NodeConnectionOptions {
  if (!credentials) return {}
  if ('creds' in credentials) return { authenticator: credsAuthenticator(Buffer.from(credentials.creds)) }
  return 'token' in credentials ? credentials : { user: credentials.user, pass: credentials.password }
}

/** Every node must prove a name from the URL. Left to itself, the client checks an IP address against "localhost". */
function trust(
  servers: URL[],
  ca?: string,
): Pick<ConnectionOptions, 'checkServerIdentity'> & { ca?: string } {
  const names = servers.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ''))
  return {
    ca,
    checkServerIdentity(_name, certificate) {
      const faults = names.map((name) => checkServerIdentity(name, certificate))
      return faults.includes(undefined) ? undefined : faults[0]
    },
  }
}

/** What went wrong, for an admin. */
export function refusalOf(error: unknown): ApiError {
  if (error instanceof ApiError) return error
  const cause = error instanceof Error ? error.message || error.name : String(error)
  if (/authoriz|authentic|credentials|permissions/i.test(cause))
    return new ApiError(422, 'nats_credentials', `NATS refused the credentials. (${cause})`)
  if (/certificate|tls/i.test(cause))
    return new ApiError(422, 'nats_tls', `There is no trusted TLS connection to NATS. (${cause})`)
  if (error instanceof JetStreamApiError || /jetstream/i.test(cause))
    return new ApiError(422, 'nats_jetstream', `JetStream cannot keep the streams. (${cause})`)
  return new ApiError(422, 'nats_unreachable', `NATS does not answer. (${cause})`)
}

/** A connection to NATS, and one venue's names there. */
export class Broker {
  readonly connection: NatsConnection
  readonly timeouts: Timeouts
  readonly #venue: string

  private constructor(connection: NatsConnection, venue: string, timeouts: Timeouts) {
    this.connection = connection
    this.timeouts = timeouts
    this.#venue = venue
  }

  /** `known` are nodes that were discovered earlier, in case those of the URL are down. */
  static async connect(
    access: NatsAccess,
    venue: string,
    timeouts: Timeouts,
    known: string[] = [],
  ): Promise<Broker> {
    const servers = serversOf(access.url).map((server) => new URL(server))
    const needsTls = !!access.ca || servers.some(({ protocol }) => protocol === 'tls:')
    const connection = await connect({
      servers: [...new Set([...servers.map(({ host }) => host), ...known])],
      ...signIn(access),
      ...(needsTls && { tls: trust(servers, access.ca) }),
      name: 'gatehouse',
      timeout: 3 * SECOND,
      maxReconnectAttempts: -1,
      reconnectTimeWait: SECOND / 2,
      pingInterval: SECOND,
      maxPingOut: timeouts.quiet / SECOND,
      noAsyncTraces: true,
    })
    if ((connection.info?.max_payload ?? 0) >= MIN_PAYLOAD) return new Broker(connection, venue, timeouts)
    await connection.close()
    throw new ApiError(422, 'nats_payload', 'NATS must take messages of 1 MB. Raise its max_payload.')
  }

  /** Connects and makes the streams, or says why not. */
  static async prepare(access: NatsAccess, venue: string, timeouts: Timeouts): Promise<void> {
    let broker: Broker | undefined
    try {
      broker = await Broker.connect(access, venue, timeouts)
      for (const kind of ['news', 'claims'] as const) await broker.stream(kind, 6 * SECOND)
    } catch (error) {
      throw refusalOf(error)
    } finally {
      await broker?.connection.close()
    }
  }

  subject(name: string): string {
    return `gatehouse.${this.#venue}.${name}`
  }

  manager(timeout: number): Promise<JetStreamManager> {
    return jetstreamManager(this.connection, { timeout, checkAPI: false })
  }

  /** Returns the stream, and makes it if it is not there. */
  async stream(kind: StreamKind, timeout: number): Promise<StreamInfo> {
    const { streams } = await this.manager(timeout)
    const name = `gatehouse-${this.#venue}-${kind}`
    try {
      return await streams.info(name)
    } catch (error) {
      if (!(error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound))
        throw error
    }
    const config = { name, subjects: [this.subject(kind)], max_age: nanos(KEPT[kind]) }
    // A cluster gets all replicas even while a node is down, or the venue would keep a single point of failure
    // unawares.
    return streams.add({ ...config, num_replicas: this.connection.info?.cluster ? REPLICAS : 1 })
  }
}
