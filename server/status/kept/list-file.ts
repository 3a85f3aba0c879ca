import { markedText } from '../../../shared/marked-text.ts'
import { type ImportedList, StatusListFile } from '../../../shared/status-lists.ts'
import { type Clock, toIso } from '../../base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { parseJson } from '../../base/json.ts'
import type { TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import type { KeptLists } from './kept-lists.ts'
import { MAX_TOKEN_BYTES } from './list-sync.ts'
import { listFault } from './list-token.ts'

interface Parts {
  clock: Clock
  keptLists: KeptLists
  trustedIssuers: TrustedIssuers
}

export function exportLists({ keptLists }: Parts, tenant: string): Buffer {
  const lists = keptLists.all(tenant).flatMap(({ id, uri, confirmedAt }) => {
    const token = keptLists.token(id)
    return token && confirmedAt ? { uri, confirmedAt: toIso(confirmedAt), token } : []
  })
  return Buffer.from(
    JSON.stringify({ format: 'gatehouse-status-lists/1', lists } satisfies StatusListFile, null, 2),
  )
}

/** Ids differ between kiosks, so a list goes to each trusted issuer that signed it. */
async function importList(
  { clock, keptLists, trustedIssuers }: Parts,
  tenant: string,
  list: StatusListFile['lists'][number],
): Promise<ImportedList> {
  const { uri, token } = list
  if (token.length > MAX_TOKEN_BYTES)
    return { uri, error: { code: 'too_large', message: `The list is over ${MAX_TOKEN_BYTES} bytes.` } }
  // Its age travels with it: a stick that lay in a drawer must not make a list fresh.
  const confirmedAt = Math.min(Date.parse(list.confirmedAt), clock())
  let fault = listFault('wrong_signer', 'The list is not signed by an issuer that this kiosk trusts.')
  let accepted = false
  for (const { id: issuerId } of trustedIssuers.records.list(tenant)) {
    try {
      await keptLists.accept({ tenant, issuerId, uri }, token, confirmedAt)
      accepted = true
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      if (error.code !== 'wrong_signer') fault = error
    }
  }
  return accepted ? { uri } : { uri, error: { code: fault.code, message: fault.message } }
}

export async function importLists(parts: Parts, tenant: string, bytes: Buffer): Promise<ImportedList[]> {
  const file = StatusListFile.safeParse(parseJson(markedText(bytes))).data
  if (!file)
    throw new ApiError(
      400,
      'not_a_list_file',
      'This is not a status list file that Gatehouse exported, or it is cut off.',
    )
  const results: ImportedList[] = []
  for (const list of file.lists) results.push(await importList(parts, tenant, list))
  return results
}
