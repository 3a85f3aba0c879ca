// This runs on a thread, because loading the ACME client would hold up the door. Its memory is freed when the thread ends.
import { Agent } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import acme from 'acme-client'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { AcmeFailure, AcmeSettings, TxtRecord } from '../../../shared/operations/https.ts'
import { errorCode } from '../../base/errors.ts'
import { trustSystemAuthorities } from '../../base/system-authorities.ts'
import { serveJobs } from '../../base/workers.ts'
import type { TlsIdentity } from '../../network/tls-switch.ts'
import { OrderFailure } from './failure.ts'

export interface OrderInput {
  settings: AcmeSettings
  accountKey: string
}
/** After `record`, the next job asks the authority to look it up and goes on with the order. */
export type OrderNews = { record: TxtRecord } | { identity: TlsIdentity } | { failure: AcmeFailure }

trustSystemAuthorities()
// The library's own retries lose the cause of a network error, and `Renewal` retries anyway.
acme.axios.interceptors.request.clear()
acme.axios.interceptors.response.clear()

function detailOf(problem: object | undefined): string {
  return problem && 'detail' in problem ? String(problem.detail) : ''
}

async function movedOn(
  client: acme.Client,
  order: acme.Order,
  from: acme.Order['status'][],
): Promise<acme.Order> {
  const deadline = performance.now() + 5 * MINUTE
  for (let pause = 100; performance.now() < deadline; pause = Math.min(2 * pause, 5 * SECOND)) {
    await sleep(pause)
    const current = await client.getOrder(order)
    if (!from.includes(current.status)) return current
  }
  throw new OrderFailure('refused', 'The order was not settled in 5 minutes')
}

async function* proveName(
  client: acme.Client,
  order: acme.Order,
  name: string,
): AsyncGenerator<OrderNews, void> {
  const [authorization] = await client.getAuthorizations(order)
  if (authorization?.status === 'pending') {
    const challenge = authorization.challenges.find(({ type }) => type === 'dns-01')
    if (!challenge) throw new OrderFailure('refused', 'The authority offers no dns-01 challenge')
    const value = await client.getChallengeKeyAuthorization(challenge)
    yield { record: { name: `_acme-challenge.${name}`, value } }
    await client.completeChallenge(challenge)
  }
  if ((await movedOn(client, order, ['pending'])).status === 'ready') return
  const [failed] = await client.getAuthorizations(order)
  throw new OrderFailure('validation', detailOf(failed?.challenges.find(({ error }) => error)?.error))
}

async function signUp(client: acme.Client, email?: string): Promise<void> {
  try {
    await client.createAccount({ termsOfServiceAgreed: true, ...(email && { contact: [`mailto:${email}`] }) })
  } catch (error) {
    // On finding that the account exists, the library updates it, and an update that changes nothing may be refused.
    if (!hasAccount(client)) throw error
  }
}

function hasAccount(client: acme.Client): boolean {
  try {
    return !!client.getAccountUrl()
  } catch {
    return false
  }
}

async function* obtain({ settings, accountKey }: OrderInput): AsyncGenerator<OrderNews, OrderNews> {
  const { name, email, directoryUrl, directoryRoot, externalAccount } = settings
  Object.assign(acme.axios.defaults, {
    timeout: 30 * SECOND,
    proxy: false,
    httpsAgent: new Agent({ ca: directoryRoot, keepAlive: true }),
  })
  const client = new acme.Client({ directoryUrl, accountKey, externalAccountBinding: externalAccount })
  await signUp(client, email)
  const order = await client.createOrder({ identifiers: [{ type: 'dns', value: name }] })
  yield* proveName(client, order, name)
  const [key, request] = await acme.crypto.createCsr(
    { altNames: [name] },
    await acme.crypto.createPrivateEcdsaKey(),
  )
  await client.finalizeOrder(order, request)
  const settled = await movedOn(client, order, ['ready', 'processing'])
  if (settled.status !== 'valid') throw new OrderFailure('refused', detailOf(settled.error))
  return { identity: { key: key.toString(), cert: await client.getCertificate(settled) } }
}

function explain(error: unknown, directoryUrl: string): OrderFailure {
  if (error instanceof OrderFailure) return error
  if (error instanceof Error && 'isAxiosError' in error)
    return new OrderFailure('unreachable', `${new URL(directoryUrl).host}: ${errorCode(error)}`)
  return new OrderFailure('refused', error instanceof Error ? error.message : '')
}

let steps: ReturnType<typeof obtain> | undefined
serveJobs((input: OrderInput) =>
  (steps ??= obtain(input)).next().then(
    ({ value }) => value,
    (error: unknown) => ({ failure: explain(error, input.settings.directoryUrl).failure }),
  ),
)
