import { readdirSync, readFileSync } from 'node:fs'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readTrustedList } from '../../../server/trusted-lists/reading/trusted-list.ts'
import { MDL } from '../../support/mdoc-wallet.ts'
import { certify } from '../../support/other-issuer.ts'
import { etsiJson, etsiXml, STATUS, vical, xmlProviders } from '../../support/trusted-lists.ts'

const [signer, good, other] = await Promise.all([certify(), certify({ ca: true }), certify({ ca: true })])
const read = (file) => readTrustedList(Buffer.from(file))
const namesIn = async (file) => (await read(file)).anchors.map(({ name }) => name)

test.each([etsiXml, etsiJson])(
  'only issuers of credentials in good standing become anchors: %o',
  async (make) => {
    const list = await read(
      make(signer, [
        { of: good, name: 'Good' },
        { of: other, status: `${STATUS}withdrawn` },
        { of: other, status: 'https://elsewhere.example/granted' },
        { of: other, type: 'http://uri.etsi.org/TrstSvc/Svctype/CA/QC' },
        { of: other, type: 'http://uri.etsi.org/19602/SvcType/WRPAC/Issuance' },
        { of: other, type: 'http://uri.etsi.org/19602/SvcType/PID/Revocation' },
        { of: { x5c: ['AAAA'] } },
      ]),
    )
    expect(list).toMatchObject({
      operator: 'Made-up Ministry',
      sequence: 1,
      anchors: [{ name: 'Good' }],
      leftOut: 6,
    })
  },
)

test('a VICAL is read with and without its tag, and gives each anchor its document types', async () => {
  const file = vical(signer, [{ of: good }, { of: other, docTypes: [] }])
  for (const bytes of [file, Buffer.concat([Buffer.of(0xd2), file])])
    expect(await read(bytes)).toMatchObject({ anchors: [{ docTypes: [MDL] }], leftOut: 1 })
})

test.each([etsiXml, etsiJson, vical])('no changed byte changes what a list says: %o', async (make) => {
  const file = Buffer.from(make(signer, [{ of: good }]))
  const says = async (bytes) => ({ ...(await read(bytes)), signers: [] })
  const original = await says(file)
  await fc.assert(
    fc.asyncProperty(fc.nat(file.length - 1), fc.integer({ min: 1, max: 127 }), async (at, bits) => {
      const changed = file.map((byte, index) => (index === at ? byte ^ bits : byte))
      expect(await says(changed).catch(() => original)).toEqual(original)
    }),
    { seed: 19, numRuns: 100 },
  )
})

describe('an XML list', () => {
  const xml = etsiXml(signer, [{ of: good, name: 'Good' }])
  const added = xmlProviders([{ of: other, name: 'Added' }])

  test('is read only where it is signed', async () => {
    expect(await namesIn(xml.replace('</ds:Signature>', `<ds:Object>${added}</ds:Object>$&`))).toEqual([
      'Good',
    ])
    expect(await namesIn(xml.replace('>Good<', '>Go<!-- x -->od<'))).toEqual(['Good'])
  })

  test('survives Windows', async () => {
    const text = `\uFEFF<?xml version="1.0"?>\n${xml}`.replaceAll('\n', '\r\n')
    for (const encoding of ['utf8', 'utf16le'])
      expect(await namesIn(Buffer.from(text, encoding))).toEqual(['Good'])
  })

  test.each([
    ['changed after it was signed', xml.replace('<ds:Signature ', `${added}$&`)],
    ['exactly one signature', xml.replace(/<ds:Signature .*<\/ds:Signature>/, '')],
    ['exactly one signature', xml.replace(/<ds:Signature .*<\/ds:Signature>/, '$&$&')],
    ['does not cover the whole list', etsiXml(signer, [{ of: good }], { uri: '#part' })],
    ['no DOCTYPE', `<!DOCTYPE x [<!ENTITY a "a">]>${xml}`],
    ['cut off', xml.slice(0, -200)],
  ])('is refused: %s', (cause, file) => expect(read(file)).rejects.toThrow(cause))
})

test.each([
  ['it is empty', ' '],
  ['a web page', '<!DOCTYPE html><html><body>Sign in</body></html>'],
  ['not signed', '{"LoTE":{}}'],
  ['not one that is accepted', etsiJson({ ...signer, alg: 'none' }, [{ of: good }])],
  ['changed after it was signed', etsiJson({ ...signer, privateKey: other.privateKey }, [{ of: good }])],
  ['changed after it was signed', etsiXml({ ...signer, privateKey: other.privateKey }, [{ of: good }])],
  ['changed after it was signed', vical({ ...signer, privateKey: other.privateKey }, [{ of: good }])],
  ['over 1000 certificates', etsiJson(signer, Array(1001).fill({ of: good }))],
])('a file is refused with its cause: %s', (cause, file) => expect(read(file)).rejects.toThrow(cause))

const published = process.env.GATEHOUSE_TRUSTED_LISTS
test.skipIf(!published)(
  'published lists in the folder GATEHOUSE_TRUSTED_LISTS verify',
  { timeout: 120_000 },
  async () => {
    for (const name of readdirSync(published)) {
      const { anchors, leftOut } = await read(readFileSync(`${published}/${name}`))
      expect(anchors.length + leftOut, name).toBeGreaterThan(0)
    }
  },
)
