import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto'
import { SECOND } from '../../../shared/base/clock.ts'
import { errorCode } from '../../base/errors.ts'
import { runOnThread, workerFile } from '../../base/workers.ts'
import type { P12Answer, P12Job } from './p12-worker.ts'
import { uploadRefusal } from './refusal.ts'

export type Found = X509Certificate | KeyObject

const P12_TIMEOUT = 20 * SECOND
const DER_SEQUENCE = 0x30
const PEM_BLOCK = /-----BEGIN\s([A-Z\s]{1,40})-----([^]*?)-----END\s/g
const PEM_HEADER = /(Proc-Type|DEK-Info):\s*(\S+)/g

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/** Windows saves text as UTF-16 too. PEM is ASCII, so in either byte order its zeros can simply go. */
function textOf(file: Buffer): string {
  return file
    .toString('latin1')
    .replaceAll('\0', '')
    .replace(/\xc2?\xa0/g, ' ')
}

/** Lays a block out afresh, since editors and mail programs indent and rewrap them. */
function tidyPem(label: string, body: string): string {
  const headers = [...body.matchAll(PEM_HEADER)].map(([, name, value]) => `${name}: ${value}\n`).join('')
  const lines =
    body
      .replace(PEM_HEADER, '')
      .replace(/\s/g, '')
      .match(/.{1,64}/g) ?? []
  return `-----BEGIN ${label}-----\n${headers && `${headers}\n`}${lines.join('\n')}\n-----END ${label}-----\n`
}

function readPem(text: string, passphrase: string): Found[] {
  return [...text.matchAll(PEM_BLOCK)].flatMap(([, spaced = '', body = '']) => {
    const label = spaced.replace(/\s+/g, ' ')
    const isKey = label.endsWith('PRIVATE KEY')
    if (!isKey && label !== 'CERTIFICATE') return []
    const pem = tidyPem(label, body)
    const found = attempt(() =>
      isKey ? createPrivateKey({ key: pem, passphrase }) : new X509Certificate(pem),
    )
    if (!found) throw uploadRefusal(/(BEGIN |4,)ENCRYPTED/.test(pem) ? 'wrong_password' : 'unreadable_file')
    return [found]
  })
}

function readDerKey(key: Buffer, passphrase: string): KeyObject | undefined {
  try {
    return createPrivateKey({ key, format: 'der', type: 'pkcs8' })
  } catch (error) {
    if (errorCode(error) !== 'ERR_MISSING_PASSPHRASE') {
      return attempt(() => createPrivateKey({ key, format: 'der', type: 'pkcs1' }))
    }
  }
  const decrypted = attempt(() => createPrivateKey({ key, format: 'der', type: 'pkcs8', passphrase }))
  if (!decrypted) throw uploadRefusal('wrong_password')
  return decrypted
}

/** Keychain's ciphers are gone from OpenSSL 3. Forge has them, in slow JavaScript that must not hold up the door. */
async function readP12(file: Buffer, password: string): Promise<Found[]> {
  const answer = await runOnThread<P12Job, P12Answer>(
    {
      file: workerFile('./p12-worker', import.meta.url),
      deadlineMs: P12_TIMEOUT,
      overLimit: () => ({ problem: 'unreadable_file' }),
    },
    { bytes: file.toString('binary'), password },
  )
  if ('problem' in answer) throw uploadRefusal(answer.problem)
  return readPem(answer.pem, '')
}

/** The certificates and private keys in a PEM, DER or PKCS #12 file. */
export async function readFile(file: Buffer, password: string): Promise<Found[]> {
  const inPem = readPem(textOf(file), password)
  if (inPem.length > 0) return inPem
  if (file[0] !== DER_SEQUENCE) throw uploadRefusal('unreadable_file')
  const inDer = attempt(() => new X509Certificate(file)) ?? readDerKey(file, password)
  return inDer ? [inDer] : readP12(file, password)
}
