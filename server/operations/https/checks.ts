import type { X509Certificate } from 'node:crypto'
import { lookup } from 'node:dns/promises'
import { networkInterfaces } from 'node:os'
import { DAY } from '../../../shared/base/clock.ts'
import {
  type CheckLine,
  type CheckProblem,
  type CheckReport,
  CHECKS,
} from '../../../shared/operations/https.ts'
import { addressKind, bareHost } from '../../base/addresses.ts'
import { errorCode } from '../../base/errors.ts'
import { publishedRecords } from './dns.ts'
import { stateOf } from './own-certificate.ts'
import { probe, type Probed } from './probe.ts'
import { covers, namesOf } from './upload.ts'

export interface CheckSubject {
  url: string
  /** The `instance` that this server's `/health` gives. */
  instance: string
  now: number
  /** The name should lead to this machine, and not to a relay or a proxy. */
  direct: boolean
  phoneAccess: boolean
}

export interface CheckSurroundings {
  /** Asks this network's resolver. */
  lookUp: (name: string) => Promise<string[]>
  /** Asks the domain's own name servers. */
  published: (name: string) => Promise<string[]>
  ownAddresses: () => string[]
  roots?: string[]
}

const THIS_MACHINE: CheckSurroundings = {
  lookUp: async (name) =>
    (await lookup(name, { all: true, order: 'ipv4first' })).map(({ address }) => address),
  published: (name) => publishedRecords('A', name),
  ownAddresses: () =>
    Object.values(networkInterfaces()).flatMap((list = []) => list.map(({ address }) => address)),
}

const WARNINGS: CheckProblem[] = ['forwarded', 'expiring']

function line(check: CheckLine['check'], problem?: CheckProblem | false, detail?: string): CheckLine {
  if (!problem) return { check, result: 'ok', detail }
  return { check, result: WARNINGS.includes(problem) ? 'warning' : 'failed', problem, detail }
}

function placeProblem(addresses: string[], own: string[], reached: boolean): CheckProblem | undefined {
  if (addresses.every((address) => addressKind(address) === 'loopback')) return 'loopback'
  if (addresses.every((address) => own.includes(address))) return undefined
  return reached ? 'forwarded' : 'elsewhere'
}

function* certificateLines(
  leaf: X509Certificate,
  { distrust }: Probed,
  name: string,
  now: number,
): Generator<CheckLine> {
  const state = +leaf.validFromDate > now ? 'not_yet_valid' : stateOf(leaf, now)
  // OpenSSL names one fault only, so wrong dates hide whether the chain is good.
  const hidden =
    /EXPIRED|NOT_YET_VALID/.test(distrust ?? '') && (state === 'expired' || state === 'not_yet_valid')
  const chainProblem = distrust === 'UNABLE_TO_VERIFY_LEAF_SIGNATURE' ? 'incomplete_chain' : 'untrusted'
  if (!hidden) yield line('trusted', !!distrust && chainProblem, distrust)
  yield line('name', !covers(leaf, name) && 'wrong_name', namesOf(leaf).join(', '))
  yield line(
    'days',
    state !== 'valid' && state,
    `${Math.max(0, Math.floor((+leaf.validToDate - now) / DAY))}`,
  )
}

async function* examine(subject: CheckSubject, around: CheckSurroundings): AsyncGenerator<CheckLine> {
  const url = new URL(subject.url)
  const name = bareHost(url)
  yield line('https', url.protocol !== 'https:' && 'plain_http')
  if (url.protocol !== 'https:') return

  // Some filters answer with the unspecified address instead of none.
  const local = (await around.lookUp(name).catch(() => [])).filter(
    (address) => !/^(0\.0\.0\.0|::)$/.test(address),
  )
  const addresses = local.length > 0 ? local : await around.published(name)
  const hidden = local.length === 0 && addresses.some((address) => addressKind(address) !== 'public')
  const [address] = addresses
  yield line('resolves', local.length === 0 && !hidden && 'no_record', addresses.join(', '))
  if (!address) return
  if (subject.direct) yield line('rebind', hidden && 'rebind')

  const probed = await probe(subject.url, address, around.roots).catch(
    (error: unknown) => errorCode(error) ?? '',
  )
  const reached = typeof probed !== 'string' && probed.instance === subject.instance
  if (subject.direct) yield line('points_here', placeProblem(addresses, around.ownAddresses(), reached))
  const closed = subject.direct && !subject.phoneAccess && 'not_listening'
  if (typeof probed === 'string') {
    yield line('answers', closed || 'no_answer', probed === 'ABORT_ERR' ? 'ETIMEDOUT' : probed)
    return
  }
  yield line('answers', reached ? closed : 'other_server')
  if (probed.leaf) yield* certificateLines(probed.leaf, probed, name, subject.now)
}

/** Checks step by step whether a phone on this network could use the URL. It needs no running server of its own. */
export async function checkHttps(
  subject: CheckSubject,
  around: Partial<CheckSurroundings> = {},
): Promise<CheckReport> {
  const found: CheckLine[] = []
  for await (const each of examine(subject, { ...THIS_MACHINE, ...around })) found.push(each)
  const lines = CHECKS.filter(
    (check) => subject.direct || (check !== 'rebind' && check !== 'points_here'),
  ).map((check): CheckLine => found.find((each) => each.check === check) ?? { check, result: 'skipped' })
  return { url: subject.url, lines }
}
