import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { spreadOver } from '../../../server/issuer/validity.ts'
import { offerOf, redeem } from '../../support/configured.ts'
import { ldHolder } from '../../support/ld-wallet.ts'
import { certify } from '../../support/other-issuer.ts'
import { seconds } from '../../support/plain-wallet.ts'
import { configureAs, FORMATS } from '../dialects/every/formats.ts'
import { sharedKiosk } from '../dialects/every/venue.ts'

const kiosk = sharedKiosk()
const YEAR = 365 * 86_400

function timesOf(credential) {
  if (typeof credential === 'string') {
    const { iat, nbf = iat, exp } = decodeJwt(credential.split('~')[0])
    return [iat, nbf, exp]
  }
  const { issuanceDate, proof, expirationDate } = credential
  return [issuanceDate, proof.created, expirationDate].map((date) => seconds(Date.parse(date)))
}

test.each(FORMATS.filter(({ format }) => format !== 'mso_mdoc'))(
  'no two copies in $format share a time',
  async (format) => {
    const id = await configureAs(kiosk, crypto.randomUUID(), format, { lifeTime: YEAR })
    const wallet = await redeem(await offerOf(kiosk, { credentialConfigurationIds: [id] }))
    const jwt = await Promise.all(
      Array.from({ length: 4 }, () => ldHolder()).map((holder) =>
        wallet.proof(holder, { header: { jwk: undefined, kid: holder.kid } }),
      ),
    )
    const times = (await wallet.request({ proofs: { jwt } })).body.credentials.map(({ credential }) =>
      timesOf(credential),
    )
    for (const at of [0, 1, 2]) expect(new Set(times.map((one) => one[at])).size).toBe(4)
    for (const [iat, , exp] of times) {
      expect(exp - iat).toBe(YEAR)
      expect(seconds() - iat).toBeGreaterThan(0)
      expect(seconds() - iat).toBeLessThan(86_400 + 400)
    }
  },
)

test('copies keep half of the shortest life, and never begin before their certificate', async () => {
  const iat = seconds()
  const signer = await certify({ notBefore: new Date((iat - 200) * 1000) })
  for (const life of [1, 2, 30, 3600, YEAR, undefined]) {
    const times = spreadOver(100, { iat, exp: life && iat + life }, signer).map((one) => iat - one.iat)
    expect(Math.min(...times)).toBeGreaterThanOrEqual(0)
    expect(Math.max(...times)).toBeLessThanOrEqual(Math.min(200, (life ?? Infinity) / 2))
    if ((life ?? YEAR) >= 3600) expect(new Set(times).size).toBe(100)
  }
})
