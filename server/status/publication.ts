import { DAY, MINUTE, toSeconds } from '../../shared/base/clock.ts'
import type { BITSTRING_FORMS } from '../../shared/credentials/status-lists.ts'
import type { Formats } from '../credentials/formats.ts'
import { signAs, type Signer } from '../credentials/signers.ts'
import { backdated } from '../credentials/times.ts'
import type { Signed } from '../credentials/unsigned.ts'
import { bitstringUri, STATUS_CONTEXT } from '../credentials/w3c/document.ts'
import { encodeBitstring } from './bitstring-status-list.ts'
import { signCwtList } from './cwt-status-list.ts'
import { type StatusBits, TokenStatusList } from './token-status-list.ts'

export const TOKEN_TTL = MINUTE
const TOKEN_LIFETIME = DAY

export type ListForm = 'token' | 'cwt' | (typeof BITSTRING_FORMS)[number]

/** One of the kiosk's own lists, as it stands. */
export interface Publication {
  signer: Signer
  uri: string
  bits: StatusBits
  size: number
  marked: { idx: number; status: number }[]
  now: number
}

export async function asToken(publication: Publication, form: 'token' | 'cwt' = 'token'): Promise<string> {
  const { signer, uri, bits, size, marked, now } = publication
  const list = TokenStatusList.empty(bits, size)
  for (const { idx, status } of marked) list.set(idx, status)
  const claims = {
    iss: signer.issuer,
    sub: uri,
    iat: backdated(now),
    exp: toSeconds(now + TOKEN_LIFETIME),
    ttl: toSeconds(TOKEN_TTL),
    status_list: await list.encode(),
  }
  return form === 'cwt' ? signCwtList(signer, claims) : signAs(signer, 'statuslist+jwt', claims)
}

/** A credential has one bit in this form, which is set both when it is revoked and while it is suspended. */
export async function asBitstring(
  formats: Formats,
  tenant: string,
  format: string,
  publication: Publication,
): Promise<Signed> {
  const { signer, size, marked, now } = publication
  const id = bitstringUri(publication.uri, format)
  const encodedList = await encodeBitstring(
    size,
    marked.map(({ idx }) => idx),
  )
  return formats.sign(tenant, signer, {
    id,
    format,
    kind: {
      credential_definition: { type: ['BitstringStatusListCredential'], '@context': [STATUS_CONTEXT] },
    },
    claims: {
      id: `${id}#list`,
      type: 'BitstringStatusList',
      statusPurpose: 'revocation',
      encodedList,
      ttl: TOKEN_TTL,
    },
    iat: backdated(now),
    exp: toSeconds(now + TOKEN_LIFETIME),
  })
}
