import { createCipheriv, createDecipheriv, createHash, randomBytes, scryptSync } from 'node:crypto'
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs'
import { z } from 'zod'
import { writeWhole } from '../../store/snapshots/files.ts'
import { BadBackup } from './refusals.ts'

// The header: MAGIC, the format, a salt, a check of the passphrase, and a checksum of all that.
// Then frames, each a length and AES-256-GCM under its own number: the manifest, the database, and an empty one.
const MAGIC = Buffer.from('Gatehouse backup\n')
const FORMAT = 1
const FIELD_BYTES = 16
const TAG_BYTES = 16
const FRAME_BYTES = 1024 * 1024
const SCRYPT = { N: 2 ** 17, r: 8, p: 1, maxmem: 256 * 1024 * 1024 }

const Manifest = z.object({ at: z.string(), dataKey: z.string() })
export type Manifest = z.infer<typeof Manifest>

function stretch(passphrase: string, salt: Buffer): { key: Buffer; check: Buffer } {
  const bytes = scryptSync(passphrase.normalize('NFKC'), salt, 32 + FIELD_BYTES, SCRYPT)
  return { key: bytes.subarray(0, 32), check: bytes.subarray(32) }
}

function headerOf(salt: Buffer, check: Buffer): Buffer {
  const fields = Buffer.concat([MAGIC, Buffer.of(FORMAT), salt, check])
  return Buffer.concat([fields, createHash('sha256').update(fields).digest().subarray(0, FIELD_BYTES)])
}

function bigEndian(number: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(bytes)
  buffer.writeUInt32BE(number, bytes - 4)
  return buffer
}

function opened<Result>(file: string, flags: string, use: (descriptor: number) => Result): Result {
  const descriptor = openSync(file, flags, 0o600)
  try {
    return use(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

/** Returns fewer bytes only at the end of the file. */
function readUpTo(descriptor: number, count: number): Buffer {
  const buffer = Buffer.allocUnsafe(count)
  let filled = 0
  for (let got = 1; got > 0 && filled < count; filled += got)
    got = readSync(descriptor, buffer, filled, count - filled, null)
  return buffer.subarray(0, filled)
}

export function beginsWith(file: string, start: Buffer = MAGIC): boolean {
  return opened(file, 'r', (source) => readUpTo(source, start.length).equals(start))
}

export function writeArchive(file: string, snapshot: string, manifest: Manifest, passphrase: string): void {
  const salt = randomBytes(FIELD_BYTES)
  const { key, check } = stretch(passphrase, salt)
  function fill(target: number, source: number): void {
    let number = 0
    function writeFrame(plain: Buffer): number {
      const cipher = createCipheriv('aes-256-gcm', key, bigEndian(number++, 12))
      const parts = [bigEndian(plain.length, 4), cipher.update(plain), cipher.final(), cipher.getAuthTag()]
      writeFileSync(target, Buffer.concat(parts))
      return plain.length
    }
    writeFileSync(target, headerOf(salt, check))
    writeFrame(Buffer.from(JSON.stringify(manifest)))
    while (writeFrame(readUpTo(source, FRAME_BYTES)) > 0);
  }
  writeWhole(file, (draft) =>
    opened(draft, 'w', (target) => opened(snapshot, 'r', (source) => fill(target, source))),
  )
}

/** Writes the database to `snapshot`, which the caller discards if this throws. */
export function readArchive(file: string, snapshot: string, passphrase: string): Manifest {
  const altered = (): BadBackup =>
    new BadBackup('file_altered', `${file} has been altered or damaged since it was written.`)
  return opened(file, 'r', (source) => {
    function take(count: number): Buffer {
      const bytes = readUpTo(source, count)
      if (bytes.length < count) throw new BadBackup('file_cut_off', `${file} is cut off. Copy it again.`)
      return bytes
    }
    if (!take(MAGIC.length).equals(MAGIC))
      throw new BadBackup('unreadable_file', `${file} is not a Gatehouse backup.`)
    const format = take(1).readUInt8()
    if (format > FORMAT)
      throw new BadBackup('file_too_new', `${file} is from a newer version of Gatehouse. Update Gatehouse.`)
    const [salt, check, checksum] = [take(FIELD_BYTES), take(FIELD_BYTES), take(FIELD_BYTES)]
    if (format !== FORMAT || !headerOf(salt, check).subarray(-FIELD_BYTES).equals(checksum)) throw altered()
    const stretched = stretch(passphrase, salt)
    if (!stretched.check.equals(check))
      throw new BadBackup('wrong_password', `The passphrase does not open ${file}.`)

    let number = 0
    function readFrame(): Buffer {
      const length = take(4).readUInt32BE()
      if (length > FRAME_BYTES) throw altered()
      const decipher = createDecipheriv('aes-256-gcm', stretched.key, bigEndian(number++, 12))
      const plain = decipher.update(take(length))
      decipher.setAuthTag(take(TAG_BYTES))
      try {
        decipher.final()
      } catch {
        throw altered()
      }
      return plain
    }
    const manifest = Manifest.parse(JSON.parse(readFrame().toString()))
    opened(snapshot, 'w', (target) => {
      for (let plain = readFrame(); plain.length > 0; plain = readFrame()) writeFileSync(target, plain)
    })
    if (readUpTo(source, 1).length > 0) throw altered()
    return manifest
  })
}
