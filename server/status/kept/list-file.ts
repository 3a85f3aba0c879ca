import { setImmediate as nextTurn } from 'node:timers/promises'
import { z } from 'zod'
import { type Clock, toIso } from '../../../shared/base/clock.ts'
import { markedText } from '../../../shared/base/marked-text.ts'
import {
  type ImportedList,
  MAX_LISTS_IN_FILE,
  StatusListFile,
} from '../../../shared/credentials/status-lists.ts'
import { ApiError } from '../../base/errors.ts'
import { describeExcess, isObject, type JsonLimits, USUAL_JSON } from '../../base/json.ts'
import { readLargeJson } from '../../base/large-json.ts'
import type { TrustedIssuers } from '../../credentials/trust/trusted-issuers.ts'
import { MAX_TOKEN_BYTES } from './kept-copies.ts'
import type { KeptLists } from './kept-lists.ts'
import { listFault } from './list-token.ts'

interface Parts {
  clock: Clock
  keptLists: KeptLists
  trustedIssuers: TrustedIssuers
}

const FILE_JSON: JsonLimits = { ...USUAL_JSON, values: 50_000 }
const MAX_BLANK_BYTES = 1024
const CHARACTERS_A_TURN = 2 ** 20

const Outline = StatusListFile.extend({ lists: z.array(z.unknown()).max(MAX_LISTS_IN_FILE) })
const FiledList = StatusListFile.shape.lists.element.extend({
  token: z.instanceof(Blob, { error: 'must be text' }),
})
type FiledList = z.infer<typeof FiledList>

/** The file's text, in pieces. */
export async function* exportLists({ keptLists }: Parts, tenant: string): AsyncGenerator<string> {
  yield `{\n  "format": "${StatusListFile.shape.format.value}",\n  "lists": [`
  let comma = ''
  for (const { id } of keptLists.all(tenant)) {
    await nextTurn()
    const [list, token] = [keptLists.find(id), keptLists.token(id)]
    if (!list?.confirmedAt || !token) continue
    const uri = JSON.stringify(list.uri)
    yield `${comma}\n    { "uri": ${uri}, "confirmedAt": "${toIso(list.confirmedAt)}", "token": "`
    for (let start = 0; start < token.length; start += CHARACTERS_A_TURN) {
      await nextTurn()
      yield JSON.stringify(token.slice(start, start + CHARACTERS_A_TURN)).slice(1, -1)
    }
    yield '" }'
    comma = ','
  }
  yield '\n  ]\n}'
}

/** Ids differ between kiosks, so a list goes to each trusted issuer that signed it. */
async function importList(
  { clock, keptLists, trustedIssuers }: Parts,
  tenant: string,
  list: FiledList,
): Promise<ImportedList> {
  const { uri } = list
  if (list.token.size > MAX_TOKEN_BYTES)
    return { uri, error: { code: 'too_large', message: `The list is over ${MAX_TOKEN_BYTES} bytes.` } }
  const token = await list.token.text()
  // The list keeps its age, so that an old file cannot make it fresh.
  const confirmedAt = Math.min(Date.parse(list.confirmedAt), clock())
  let fault = listFault('wrong_signer', 'The list is not signed by an issuer that this computer trusts.')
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

function refusal(cause: string): ApiError {
  return new ApiError(
    400,
    'not_a_list_file',
    `This is not a status list file as Gatehouse exports it: ${cause}.`,
  )
}

function checked<Output>(schema: z.ZodType<Output>, value: unknown, ...path: PropertyKey[]): Output {
  const { data, error } = schema.safeParse(value)
  if (!error) return data
  const [issue] = error.issues
  throw refusal(`${[...path, ...(issue?.path ?? [])].join('.')}: ${issue?.message}`)
}

async function readListFile(bytes: Blob): Promise<FiledList[]> {
  const { value, fault } = await readLargeJson({ bytes, limits: FILE_JSON, blobsAt: 'token' })
  if (fault && fault !== 'syntax') throw refusal(`it ${describeExcess(fault, FILE_JSON)}`)
  if (fault && bytes.size < MAX_BLANK_BYTES && !markedText(await bytes.bytes()).trim())
    throw refusal('it is empty')
  if (!isObject(value)) throw refusal('it is not a JSON object, so it may be cut off or edited')
  const lists: FiledList[] = []
  for (const [index, list] of checked(Outline, value).lists.entries()) {
    await nextTurn()
    lists.push(checked(FiledList, list, 'lists', index))
  }
  return lists
}

export async function importLists(parts: Parts, tenant: string, bytes: Blob): Promise<ImportedList[]> {
  const results: ImportedList[] = []
  for (const list of await readListFile(bytes)) {
    await nextTurn()
    results.push(await importList(parts, tenant, list))
  }
  return results
}
