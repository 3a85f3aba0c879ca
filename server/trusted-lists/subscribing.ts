import { hash } from 'node:crypto'
import { type Clock, toIso } from '../../shared/base/clock.ts'
import type { ListContents, NewTrustedList, TrustedList } from '../../shared/credentials/trusted-lists.ts'
import { ApiError, notFound } from '../base/errors.ts'
import type { Outbound } from '../base/outbound.ts'
import { newId } from '../base/random.ts'
import { resolveIssuer } from '../credentials/trust/resolve.ts'
import type { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { listId, refuseFuture } from '../status/kept/kept-copies.ts'
import type { Store } from '../store/store.ts'
import { freshnessOf } from './freshness.ts'
import { type KeptTrustedLists, nameOf, type Subscription } from './kept-trusted-lists.ts'
import type { ListReader } from './reading/reader.ts'
import { fault } from './reading/signed-list.ts'
import type { ListReading } from './reading/trusted-list.ts'
import { checkSigner, confirmedSigner, describeSigner } from './signer.ts'

export interface SubscribingParts {
  store: Store
  clock: Clock
  outbound: Outbound
  reader: ListReader
  trustedIssuers: TrustedIssuers
  trustedLists: KeptTrustedLists
}

const invalid = (message: string): ApiError => new ApiError(400, 'invalid_request', message)

function contentsOf(list: ListReading): ListContents {
  const { format, operator, sequence, issuedAt, expiresAt, leftOut } = list
  return {
    format,
    operator,
    signer: describeSigner(list.signers[0] ?? ''),
    sequence,
    issuedAt: toIso(issuedAt),
    expiresAt: expiresAt === undefined ? undefined : toIso(expiresAt),
    anchors: list.anchors.map(({ name, docTypes }) => ({ name, docTypes })),
    leftOut,
  }
}

export function describeSubscription(
  { clock, trustedIssuers, trustedLists }: SubscribingParts,
  tenant: string,
  { id, url, signer }: Subscription,
): TrustedList {
  const reading = trustedLists.reading(tenant, id)
  return {
    id,
    name: trustedIssuers.records.get(tenant, id).name,
    signer: describeSigner(signer),
    contents: reading && contentsOf(reading),
    ...freshnessOf(trustedLists.find(listId(nameOf(tenant, id))), url, clock()),
  }
}

/** Reads the list, and checks it against the signer if the admin names one. */
async function look(
  { outbound, reader, trustedLists }: SubscribingParts,
  { url, file, certificate, fingerprint }: NewTrustedList,
): Promise<{ text: string; list: ListReading; signer?: string }> {
  if (certificate !== undefined && fingerprint !== undefined)
    throw invalid('Give certificate or fingerprint, not both.')
  const given = certificate === undefined ? undefined : await resolveIssuer({ certificate }, outbound)
  let text = file
  if (text === undefined) {
    if (!url) throw invalid('Give url or file.')
    const { body } = await outbound.get(url, {
      headers: { accept: trustedLists.mediaTypes },
      maxBytes: trustedLists.maxBytes,
      allowedHosts: [new URL(url).host],
    })
    text = trustedLists.textOf(body)
  }
  const list = await reader.trustedList(text)
  const signer = fingerprint === undefined ? given?.anchor?.pem : confirmedSigner(list, fingerprint)
  if (signer) checkSigner(list, signer)
  return { text, list, signer }
}

export async function preview(parts: SubscribingParts, given: NewTrustedList): Promise<ListContents> {
  return contentsOf((await look(parts, given)).list)
}

/** With `id` it changes that subscription. Subscribing to a list again does so too. */
export async function subscribe(
  parts: SubscribingParts,
  tenant: string,
  given: NewTrustedList,
  id?: string,
): Promise<TrustedList> {
  const { store, clock, trustedIssuers, trustedLists } = parts
  const named = (): Subscription | undefined => {
    const found = id === undefined ? undefined : trustedLists.subscription(tenant, id)
    if (id !== undefined && !found) throw notFound('trusted list')
    return found
  }
  const { text, list, signer = named()?.signer } = await look(parts, { url: named()?.url, ...given })
  if (!signer) throw invalid("Give the signer's certificate, or its fingerprint from the preview.")
  refuseFuture(list.issuedAt, clock())
  // A list that was removed gets its id back, so that its doors and guests are the same again.
  const isSame = (one: Subscription): boolean =>
    one.signer === signer && one.subject === list.subject && (!one.url || !given.url || one.url === given.url)
  const former = named() ?? trustedLists.subscriptions.list(tenant).find(isSame)
  const known = former && trustedLists.subscription(tenant, former.id)
  if (!known && list.anchors.length === 0)
    throw fault('wrong_type', 'The list names no issuer of credentials that is in good standing.')

  const url = given.url ?? known?.url
  const subscription = { id: former?.id ?? newId(), url, signer, subject: known?.subject ?? list.subject }
  const name = nameOf(tenant, subscription.id)
  const issuer = known && trustedIssuers.records.get(tenant, known.id)
  store.transaction(() => {
    trustedIssuers.records.save(tenant, {
      id: subscription.id,
      keys: [],
      statusLists: [],
      fingerprint: hash('sha256', signer + subscription.subject),
      ...issuer,
      name: given.name ?? issuer?.name ?? list.operator,
      allowedHosts: [...new Set([...(issuer?.allowedHosts ?? []), ...(url ? [new URL(url).host] : [])])],
      memberOf: url && list.format !== 'vical' ? [{ type: 'etsi_tl', value: url }] : (issuer?.memberOf ?? []),
    })
    trustedLists.subscriptions.save(tenant, subscription)
    trustedLists.take(name, text, list, clock())
    trustedLists.settle(listId(name))
  })
  return describeSubscription(parts, tenant, subscription)
}
