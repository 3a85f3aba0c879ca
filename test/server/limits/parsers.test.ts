import { PassThrough } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { todaysUrl } from '../../../server/app/older-paths.ts'
import { sha256 } from '../../../server/base/digest.ts'
import { ApiError } from '../../../server/base/errors.ts'
import { assertionKeys, didWebUrl, keyInDid } from '../../../server/credentials/did.ts'
import { pemBlocks } from '../../../server/credentials/keys/pem.ts'
import { openHeader } from '../../../server/fleet/file/format.ts'
import { readInvitation } from '../../../server/fleet/invitations.ts'
import { Link } from '../../../server/fleet/links/link.ts'
import { preferences } from '../../../server/issuer/negotiation.ts'
import { readSubmission } from '../../../server/verifier/definitions/submission.ts'
import { INVITATION_PREFIX } from '../../../shared/fleet/fleet.ts'
import { parsePath } from '../../../shared/presentation-exchange/json-path.ts'
import { startKiosk } from '../../support/kiosk.ts'
import { base64url } from './raw.ts'

/** Text that is mostly made of a format's own pieces, since pure noise fails at the first character. */
const textOf = (start, pieces) =>
  fc
    .array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...pieces), weight: 8 },
        fc.string({ unit: 'binary', maxLength: 3 }),
      ),
    )
    .map((parts) => start + parts.join(''))
const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom({ toString: 1 }, [null], '$', 'x'))
const shaped = (shape) => fc.record(shape, { requiredKeys: [] })
const listOf = (item) => fc.oneof(value, fc.array(fc.oneof(value, item), { maxLength: 3 }))
const encoded = (arbitrary) => arbitrary.map((given) => base64url(JSON.stringify(given)))
const method = shaped({
  id: value,
  type: fc.constant('Ed25519VerificationKey2018'),
  publicKeyBase58: value,
  publicKeyMultibase: textOf('z', ['6Mk', 'Dna', '1']),
})
const identity = { publicKeys: () => ({ boxKey: 'own' }) }

const PARSERS = {
  'an invitation': [
    encoded(fc.tuple(listOf(textOf('http', ['s', '://', 'a', ':', '[', '/'])), value, value)),
    (text) => readInvitation(INVITATION_PREFIX + text),
  ],
  "a journal file's header": [
    shaped({
      recipients: listOf(shaped({ header: fc.oneof(value, fc.constant({ kid: sha256('own') })) })),
    }).map((jwe) => JSON.stringify(jwe)),
    (text) => openHeader(`${sha256(text)} ${text}`, identity),
  ],
  'an Accept header': [textOf('', ['de', '*/*', ',', ';', 'q=', '0', '.', '1', ' ']), preferences],
  'an older path': [
    textOf('/', ['vci', 'credentials', 'status-management', 'vct', '/', '?', '$&', '%', 'TENANT']),
    (url) => expect(todaysUrl({ url, method: 'GET' }, () => 'main')).toMatch(/^\//),
  ],
  'a DID with a key': [
    fc.oneof(
      textOf('did:key:z', ['6Mk', 'Dna', 'Q3s', '1', '#']),
      encoded(value).map((id) => `did:jwk:${id}`),
    ),
    keyInDid,
  ],
  'a did:web': [textOf('did:web:', ['a', '.', ':', '%3A', '%', '99999', '..']), didWebUrl],
  'a DID document': [
    shaped({ verificationMethod: listOf(method), assertionMethod: listOf(method) }),
    assertionKeys,
  ],
  'a JSONPath': [
    textOf('$', ['.', '[', ']', '*', "'", '\\', 'a', '01', '[?(@.a==', ')]', '-', '1e', 'true']),
    parsePath,
  ],
  'a descriptor map': [
    shaped({
      definition_id: value,
      descriptor_map: listOf(shaped({ format: value, path: value, path_nested: value })),
    }),
    readSubmission,
  ],
  PEM: [
    textOf('', ['-----BEGIN A-----', '-----END A-----', '-', '\n', '\\n', 'MI', '=']),
    (text) => pemBlocks('pem', text),
  ],
}

test.each(Object.entries(PARSERS))(
  '%s is read or refused, whatever it holds',
  async (_name, [input, read]) => {
    const check = fc.asyncProperty(input, async (given) => {
      try {
        await read(given)
      } catch (error) {
        if (!(error instanceof ApiError && error.status < 500)) throw error
      }
    })
    await fc.assert(check, { numRuns: 300 })
  },
)

test('after any frames, cut anywhere, a link still answers or has closed', async () => {
  const frame = fc.oneof(value, shaped({ id: value, type: value, body: value, answers: value, error: value }))
  const check = fc.asyncProperty(fc.array(frame, { maxLength: 4 }), fc.nat(60), async (frames, cut) => {
    const socket = new PassThrough()
    const written = []
    socket.write = (line) => written.push(line)
    new Link(socket, 'key').handler = (type) => type === 'last' && 'heard'
    const bytes = Buffer.from(
      [...frames, { id: 1, type: 'last' }].map((each) => `${JSON.stringify(each)}\n`).join(''),
    )
    for (const piece of [bytes.subarray(0, cut), bytes.subarray(cut)]) socket.push(piece)
    await nextTurn()
    expect(socket.destroyed || written.at(-1).includes('heard')).toBe(true)
  })
  await fc.assert(check)
})

test('a code with any piece replaced names its own pass or none', async () => {
  const { event, parts } = await startKiosk()
  const { id, code } = await event.issue()
  const piece = textOf('', [']Q1', code, code.slice(0, 8), 'A', '0', '\r', '\x1d'])
  const check = fc.property(fc.nat(code.length), fc.nat(code.length), piece, (from, to, between) => {
    const { facts } = parts.codeReader.read('main', { code: code.slice(0, from) + between + code.slice(to) })
    expect([id, undefined]).toContain(facts?.passId)
  })
  await fc.assert(check)
})
