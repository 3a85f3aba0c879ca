import { createCipheriv, createDecipheriv, createPublicKey, type KeyObject, randomBytes } from 'node:crypto'
import { z } from 'zod'
import { KIOSK_JSON, parseJson, readJson } from '../../base/json.ts'
import { newId } from '../../base/random.ts'
import { type Identity, isSignedWith } from '../identity.ts'
import type { Members } from '../members.ts'
import type { Ring, SenderKey, SenderKeys } from './sender-keys.ts'

const CIPHER = 'aes-256-gcm'
const [NONCE, TAG] = [12, 16]
const NEWLINE = 10
/** With its header, a part stays well under the 1 MB that a server takes by default. */
const PART = 512 * 1024
const MAX_PARTS = 128
const MAX_UNFINISHED = 16

const Header = z.object({
  from: z.string(),
  key: z.string(),
  id: z.string(),
  part: z.int().min(0),
  parts: z.int().min(1).max(MAX_PARTS),
  /** When it was sent, by the stream's clock. */
  at: z.number().optional(),
  ring: z.record(z.string(), z.string().nullable()).optional(),
})
export type Header = z.infer<typeof Header>

export interface Sealed {
  id: string
  data: Buffer
}

/** `stranger` and `locked` may open later, once the sender or its key is known. */
export type Opened =
  | { is: 'whole'; header: Header; body: unknown }
  | { is: 'locked'; header: Header }
  | { is: 'stranger' | 'part' | 'junk' }

/**
 * All that the broker sees: a signature, a header and a ciphertext, a line each. The signature covers the subject,
 * so nothing can be passed off as meant for another venue, stream or kiosk.
 */
export class Envelopes {
  readonly #identity: Identity
  readonly #members: Members
  readonly #keys: SenderKeys
  readonly #ownKey: KeyObject
  readonly #unfinished = new Map<string, Map<number, Buffer>>()

  constructor(identity: Identity, members: Members, keys: SenderKeys) {
    this.#identity = identity
    this.#members = members
    this.#keys = keys
    this.#ownKey = createPublicKey(identity.signingKey)
  }

  seal(subject: string, body: unknown, key: SenderKey, more: { ring?: Ring; at?: number } = {}): Sealed[] {
    const plain = Buffer.from(JSON.stringify(body))
    const [from, id, parts] = [this.#identity.id, newId(), Math.ceil(plain.length / PART)]
    return Array.from({ length: parts }, (_, part) => {
      const header: Header = { from, key: key.id, id, part, parts, ...more }
      const nonce = randomBytes(NONCE)
      const cipher = createCipheriv(CIPHER, key.secret, nonce)
      const signed = Buffer.concat([
        Buffer.from(`${JSON.stringify(header)}\n`),
        nonce,
        cipher.update(plain.subarray(part * PART, (part + 1) * PART)),
        cipher.final(),
        cipher.getAuthTag(),
      ])
      const signature = this.#identity.sign(`message to ${subject}`, signed)
      return { id: `${id}-${part}`, data: Buffer.concat([Buffer.from(`${signature}\n`), signed]) }
    })
  }

  async open(subject: string, data: Uint8Array): Promise<Opened> {
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length)
    const signed = bytes.subarray(bytes.indexOf(NEWLINE) + 1)
    const box = signed.subarray(signed.indexOf(NEWLINE) + 1)
    const header = Header.safeParse(parseJson(signed.toString('utf8', 0, signed.length - box.length))).data
    if (!header) return { is: 'junk' }
    const { from, key, ring } = header
    const sender = from === this.#identity.id ? { key: this.#ownKey } : this.#members.find(from)
    if (!sender) return { is: 'stranger' }
    if ('removal' in sender && sender.removal) return { is: 'junk' }
    const signature = bytes.toString('latin1', 0, bytes.length - signed.length - 1)
    if (!isSignedWith(sender.key, `message to ${subject}`, signed, signature)) return { is: 'junk' }
    try {
      const secret = this.#keys.find(from, key) ?? (ring && (await this.#keys.learn(from, key, ring)))
      if (!secret) return { is: 'locked', header }
      const decipher = createDecipheriv(CIPHER, secret, box.subarray(0, NONCE), { authTagLength: TAG })
      decipher.setAuthTag(box.subarray(-TAG))
      const part = Buffer.concat([decipher.update(box.subarray(NONCE, -TAG)), decipher.final()])
      const whole = this.#assemble(header, part)
      if (!whole) return { is: 'part' }
      const { value: body, fault } = readJson(whole.toString(), KIOSK_JSON)
      return fault ? { is: 'junk' } : { is: 'whole', header, body }
    } catch {
      return { is: 'junk' }
    }
  }

  #assemble({ from, id, part, parts }: Header, bytes: Buffer): Buffer | undefined {
    if (parts === 1) return bytes
    const name = `${from} ${id}`
    const found = (this.#unfinished.get(name) ?? new Map<number, Buffer>()).set(part, bytes)
    this.#unfinished.delete(name)
    if (found.size === parts) return Buffer.concat([...found].sort(([a], [b]) => a - b).map(([, one]) => one))
    const [oldest] = this.#unfinished.set(name, found).keys()
    if (oldest && this.#unfinished.size > MAX_UNFINISHED) this.#unfinished.delete(oldest)
    return undefined
  }
}
