import { z } from 'zod'
import { SECOND } from '../../../shared/base/clock.ts'
import type { DnsProvider, TxtRecord } from '../../../shared/operations/https.ts'
import { errorCode } from '../../base/errors.ts'
import { domainsOf } from './dns.ts'
import { OrderFailure } from './failure.ts'

export type SignWebhook = (body: string) => Record<string, string>
type Withdraw = () => Promise<unknown>
type Provider<Kind> = Extract<DnsProvider, { kind: Kind }>

const Listed = z.object({ result: z.array(z.object({ id: z.string(), content: z.string().optional() })) })
const under = (base: string, path: string): string => base.replace(/\/+$/, '') + path

/** An answer's body stays out of failures, since it may repeat a secret. */
async function call(
  method: string,
  url: string,
  headers: Record<string, string>,
  body?: string,
): Promise<unknown> {
  const { host } = new URL(url)
  const response = await fetch(url, {
    method,
    headers: { 'content-type': 'application/json', ...headers },
    body,
    redirect: 'manual',
    signal: AbortSignal.timeout(30 * SECOND),
  }).catch((error: Error) => {
    throw new OrderFailure('provider', `${host}: ${errorCode(error.cause) ?? error.name}`)
  })
  const answer: unknown = await response.json().catch(() => undefined)
  if (!response.ok) throw new OrderFailure('provider', `${host}: HTTP ${response.status}`)
  return answer
}

async function atAcmeDns(provider: Provider<'acme-dns'>, { value }: TxtRecord): Promise<undefined> {
  const { url, username, password, subdomain } = provider
  const headers = { 'x-api-user': username, 'x-api-key': password }
  await call('POST', under(url, '/update'), headers, JSON.stringify({ subdomain, txt: value }))
}

async function atCloudflare({ url, token }: Provider<'cloudflare'>, record: TxtRecord): Promise<Withdraw> {
  const api = (method: string, path: string, body?: object): Promise<unknown> =>
    call(method, under(url, path), { authorization: `Bearer ${token}` }, body && JSON.stringify(body))
  const list = async (path: string): Promise<z.infer<typeof Listed>['result']> =>
    Listed.safeParse(await api('GET', path)).data?.result ?? []

  for (const domain of domainsOf(record.name).slice(1)) {
    const [zone] = await list(`/zones?name=${domain}`)
    if (!zone) continue
    const records = `/zones/${zone.id}/dns_records`
    const ours = async (): Promise<{ id: string }[]> =>
      (await list(`${records}?type=TXT&name=${record.name}`)).filter(({ content }) =>
        content?.includes(record.value),
      )
    // An interrupted attempt may have left the record behind, and Cloudflare refuses a duplicate.
    if ((await ours()).length === 0)
      await api('POST', records, { type: 'TXT', name: record.name, content: `"${record.value}"`, ttl: 60 })
    return async () => Promise.all((await ours()).map(({ id }) => api('DELETE', `${records}/${id}`)))
  }
  throw new OrderFailure('provider', `The token sees no zone for ${record.name}`)
}

async function byWebhook(
  { url }: Provider<'webhook'>,
  record: TxtRecord,
  sign: SignWebhook,
): Promise<Withdraw> {
  const send = (type: string): Promise<unknown> => {
    const body = JSON.stringify({ type, data: record })
    return call('POST', url, sign(body), body)
  }
  await send('dns.set')
  return () => send('dns.clear')
}

/** Resolves to a function that removes the record, if the provider can do that. */
export async function publish(
  provider: DnsProvider,
  record: TxtRecord,
  sign: SignWebhook,
): Promise<Withdraw | undefined> {
  switch (provider.kind) {
    case 'manual':
      return undefined
    case 'acme-dns':
      return atAcmeDns(provider, record)
    case 'cloudflare':
      return atCloudflare(provider, record)
    case 'webhook':
      return byWebhook(provider, record, sign)
  }
}
