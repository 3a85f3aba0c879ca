// `mdoc/annex-d.json` has ISO 18013-5's device response and signer as hex. `mdoc/handovers.json` has OID4VP 1.0, B.2.6.
import { X509Certificate } from 'node:crypto'
import { existsSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { sessionTranscript } from '../../../../server/credentials/mdoc/transcript.ts'
import { readPresentation } from '../../../../server/credentials/read.ts'
import { startKiosk } from '../../../support/kiosk.ts'
import { MDL, MDL_NAMESPACE } from '../../../support/mdoc-wallet.ts'
import { noVectors, readVector } from '../../../support/vectors.ts'

describe.skipIf(noVectors || !existsSync(`${process.env.GATEHOUSE_VECTORS}/mdoc`))(
  'the published examples',
  () => {
    test("Annex D's licence has a good signature and good digests, and its MAC is refused", async () => {
      const { deviceResponse, signer } = readVector('mdoc', 'annex-d.json')
      const now = Date.UTC(2021, 0, 1)
      const { api, parts } = await startKiosk({ clock: () => now })
      await api.post('/v1/trusted-issuers', {
        certificate: new X509Certificate(Buffer.from(signer, 'hex')).toString(),
      })
      const read = (hex) => readPresentation(Buffer.from(hex, 'hex').toString('base64url'))[0]
      const check = (hex) => read(hex).checkIssuer({ tenant: 'main', acceptedIssuers: [], now }, parts.trust)
      expect((await check(deviceResponse)).claims).toMatchObject({
        doctype: MDL,
        [MDL_NAMESPACE]: {
          family_name: 'Doe',
          issue_date: '2019-10-20',
          driving_privileges: [{ vehicle_category_code: 'A' }, {}],
        },
      })
      await expect(check(deviceResponse.replace('63446f65', '63526f65'))).rejects.toMatchObject({
        reason: 'bad_signature',
      })
      await expect(read(deviceResponse).checkHolder({ handover: { via: 'browser' } })).rejects.toThrow(/MAC/)
    })

    test('both handovers come out byte for byte', () => {
      const examples = readVector('mdoc', 'handovers.json')
      expect(examples.map(({ binding }) => binding.handover.via)).toEqual(['redirect', 'browser'])
      for (const { binding, hex } of examples)
        expect(Buffer.from(sessionTranscript(binding)).toString('hex')).toBe(hex)
    })
  },
)
