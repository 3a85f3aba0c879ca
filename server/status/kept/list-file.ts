import { markedText } from '../../../shared/marked-text.ts'
import { type ImportedList, StatusListFile } from '../../../shared/status-lists.ts'
import { type Clock, toIso } from '../../base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import { isObject, parseJson } from '../../base/json.ts'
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
      keptLists.meet({ tenant, issuerId, uri })
      accepted = true
    } catch (error) {
      if (!(error instanceof ApiError)) throw error
      if (error.code !== 'wrong_signer') fault = error
    }
  }
  return accepted ? { uri } : { uri, error: { code: fault.code, message: fault.message } }
}

function readListFile(bytes: Buffer): StatusListFile {
  const refusal = (cause: string): ApiError =>
    new ApiError(400, 'not_a_list_file', `This is not a status list file as Gatehouse exports it: ${cause}.`)
  const text = markedText(bytes)
  if (!text.trim()) throw refusal('it is empty')
  const json = parseJson(text)
  if (!isObject(json)) throw refusal('it is not a JSON object, so it may be cut off or edited')
  const { data, error } = StatusListFile.safeParse(json)
  if (data) return data
  const [issue] = error.issues
  throw refusal(`${issue?.path.join('.')}: ${issue?.message}`)
}

export async function importLists(parts: Parts, tenant: string, bytes: Buffer): Promise<ImportedList[]> {
  const file = readListFile(bytes)
  const results: ImportedList[] = []
  for (const list of file.lists) results.push(await importList(parts, tenant, list))
  return results
}
