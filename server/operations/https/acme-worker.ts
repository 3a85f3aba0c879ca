// A thread of its own: loading the ACME client would hold up the door, and its memory goes when the thread ends.
import { once } from 'node:events'
import { Agent } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import { type MessagePort, parentPort, workerData } from 'node:worker_threads'
import acme from 'acme-client'
import { MINUTE, SECOND } from '../../../shared/base/clock.ts'
import type { AcmeFailure, AcmeSettings, TxtRecord } from '../../../shared/operations/https.ts'
import { errorCode } from '../../base/errors.ts'
import { trustSystemAuthorities } from '../../base/system-authorities.ts'
import type { TlsIdentity } from '../../network/tls-switch.ts'
import { OrderFailure } from './failure.ts'

export interface OrderInput {
  settings: AcmeSettings
  accountKey: string
}
/** After `record`, the thread waits for any message before it asks the authority to look. */
export type OrderNews = { record: TxtRecord } | { identity: TlsIdentity } | { failure: AcmeFailure }

const port = parentPort as MessagePort
const tell = (news: OrderNews): void => port.postMessage(news)
const { settings, accountKey } = workerData as OrderInput
const { name, email, directoryUrl, directoryRoot, externalAccount } = settings

trustSystemAuthorities()
// The library's own retries lose the cause of a network error, and the kiosk has its back-off.
acme.axios.interceptors.request.clear()
acme.axios.interceptors.response.clear()
Object.assign(acme.axios.defaults, {
  timeout: 30 * SECOND,
  proxy: false,
  httpsAgent: new Agent({ ca: directoryRoot, keepAlive: true }),
})
const client = new acme.Client({ directoryUrl, accountKey, externalAccountBinding: externalAccount })

function detailOf(problem: object | undefined): string {
  return problem && 'detail' in problem ? String(problem.detail) : ''
}

async function movedOn(order: acme.Order, from: acme.Order['status'][]): Promise<acme.Order> {
  const deadline = performance.now() + 5 * MINUTE
  for (let pause = 100; performance.now() < deadline; pause = Math.min(2 * pause, 5 * SECOND)) {
    await sleep(pause)
    const current = await client.getOrder(order)
    if (!from.includes(current.status)) return current
  }
  throw new OrderFailure('refused', 'The order was not settled in 5 minutes')
}

async function proveName(order: acme.Order): Promise<void> {
  const [authorization] = await client.getAuthorizations(order)
  if (authorization?.status === 'pending') {
    const challenge = authorization.challenges.find(({ type }) => type === 'dns-01')
    if (!challenge) throw new OrderFailure('refused', 'The authority offers no dns-01 challenge')
    const value = await client.getChallengeKeyAuthorization(challenge)
    tell({ record: { name: `_acme-challenge.${name}`, value } })
    await once(port, 'message')
    await client.completeChallenge(challenge)
  }
  if ((await movedOn(order, ['pending'])).status === 'ready') return
  const [failed] = await client.getAuthorizations(order)
  throw new OrderFailure('validation', detailOf(failed?.challenges.find(({ error }) => error)?.error))
}

async function signUp(): Promise<void> {
  try {
    await client.createAccount({ termsOfServiceAgreed: true, ...(email && { contact: [`mailto:${email}`] }) })
  } catch (error) {
    // On finding that the account exists, the library updates it, and an update that changes nothing may be refused.
    if (!hasAccount()) throw error
  }
}

function hasAccount(): boolean {
  try {
    return !!client.getAccountUrl()
  } catch {
    return false
  }
}

async function obtain(): Promise<TlsIdentity> {
  await signUp()
  const order = await client.createOrder({ identifiers: [{ type: 'dns', value: name }] })
  await proveName(order)
  const [key, request] = await acme.crypto.createCsr(
    { altNames: [name] },
    await acme.crypto.createPrivateEcdsaKey(),
  )
  await client.finalizeOrder(order, request)
  const settled = await movedOn(order, ['ready', 'processing'])
  if (settled.status !== 'valid') throw new OrderFailure('refused', detailOf(settled.error))
  return { key: key.toString(), cert: await client.getCertificate(settled) }
}

function explain(error: unknown): OrderFailure {
  if (error instanceof OrderFailure) return error
  if (error instanceof Error && 'isAxiosError' in error)
    return new OrderFailure('unreachable', `${new URL(directoryUrl).host}: ${errorCode(error)}`)
  return new OrderFailure('refused', error instanceof Error ? error.message : '')
}

tell(
  await obtain().then(
    (identity) => ({ identity }),
    (error: unknown) => ({ failure: explain(error).failure }),
  ),
)
