// A file is lines of text: its title, its header for each member, its pages, and the maker's signature on them all.
import { promisify } from 'node:util'
import { deflateRaw, inflateRaw } from 'node:zlib'
import { CompactEncrypt, compactDecrypt, GeneralEncrypt, generalDecrypt, type GeneralJWE } from 'jose'
import { z } from 'zod'
import { sha256 } from '../../base/digest.ts'
import { KIOSK_JSON, parseJson } from '../../base/json.ts'
import { readLargeJson } from '../../base/large-json.ts'
import { ID_PATTERN } from '../../base/random.ts'
import type { Batch } from '../batch.ts'
import { type Identity, keyFromText } from '../identity.ts'
import { isBatch } from '../shapes.ts'
import { Welcome } from './join-by-file.ts'
import { refusal } from './refusals.ts'

export const TITLE = 'gatehouse-journal'
export const FORMAT = 1
export const PURPOSE = 'journal file'
export const END = 'end'
/** Far more than a page, which is about 256 KiB unless one entry is larger. */
export const MAX_PAGE_BYTES = 16 * 2 ** 20

/** Room for a request to join, and for thousands of members. */
const MAX_HEADER_LENGTH = 2 ** 20

const WRAPPING = 'ECDH-ES+A256KW'
const CIPHER = 'A256GCM'

const Id = z.string().regex(ID_PATTERN)
const Count = z.number().int().min(0)

const Header = z.object({
  maker: Id,
  signingKey: z.string().max(200),
  at: z.number().min(0).max(8e15),
  version: z.string().max(100),
  heads: z.record(Id, Count),
  /** What the pages are encrypted with. */
  pageKey: z.base64url().length(43),
  /** In the answer to a request to join. */
  welcome: Welcome.optional(),
})
export type Header = z.infer<typeof Header>

/** A page is merged in one go, so it must be short. */
const Page = z
  .custom<Batch[]>((page) => Array.isArray(page) && page.every(isBatch))
  .refine((page) => page.reduce((sum, { entries }) => sum + entries.length, 0) <= 10_000)

/** The line starts with its own digest, so that damage is not mistaken for another venue's file. */
export async function sealHeader(header: Header, boxKeys: string[]): Promise<string> {
  const jwe = new GeneralEncrypt(Buffer.from(JSON.stringify(header))).setProtectedHeader({ enc: CIPHER })
  for (const key of boxKeys)
    jwe.addRecipient(keyFromText(key)).setUnprotectedHeader({ alg: WRAPPING, kid: sha256(key) })
  const text = JSON.stringify(await jwe.encrypt())
  return `${sha256(text)} ${text}`
}

export async function openHeader(line: string, identity: Identity): Promise<Header> {
  if (line.length > MAX_HEADER_LENGTH) throw refusal('file_altered')
  const [digest, text = ''] = line.split(' ', 2)
  const jwe = parseJson(text) as GeneralJWE | null | undefined
  if (digest !== sha256(text) || !Array.isArray(jwe?.recipients)) throw refusal('file_altered')
  const kid = sha256(identity.publicKeys().boxKey)
  const own = jwe.recipients.find(
    (recipient: GeneralJWE['recipients'][0] | null) => recipient?.header?.kid === kid,
  )
  if (!own) throw refusal('file_for_others')
  try {
    const { plaintext } = await generalDecrypt({ ...jwe, recipients: [own] }, identity.boxKey, {
      keyManagementAlgorithms: [WRAPPING],
      contentEncryptionAlgorithms: [CIPHER],
    })
    const header = Header.parse(parseJson(Buffer.from(plaintext).toString()))
    keyFromText(header.signingKey)
    return header
  } catch {
    throw refusal('file_altered')
  }
}

export async function sealPage(page: Batch[], { pageKey }: Header): Promise<string> {
  return new CompactEncrypt(await promisify(deflateRaw)(JSON.stringify(page)))
    .setProtectedHeader({ alg: 'dir', enc: CIPHER })
    .encrypt(Buffer.from(pageKey, 'base64url'))
}

export async function openPage(line: string, { pageKey }: Header): Promise<{ page: Batch[]; bytes: number }> {
  try {
    const { plaintext } = await compactDecrypt(line, Buffer.from(pageKey, 'base64url'), {
      keyManagementAlgorithms: ['dir'],
      contentEncryptionAlgorithms: [CIPHER],
    })
    const text = await promisify(inflateRaw)(plaintext, { maxOutputLength: MAX_PAGE_BYTES })
    const { value } = await readLargeJson({ bytes: new Blob([text]), limits: KIOSK_JSON })
    return { page: Page.parse(value), bytes: text.length }
  } catch {
    throw refusal('file_altered')
  }
}
