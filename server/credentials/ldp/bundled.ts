import { contexts as credentials } from '@digitalbazaar/credentials-context'
import { contexts as dataIntegrity } from '@digitalbazaar/data-integrity-context'
import { contexts as bitstringStatus } from '@digitalbazaar/vc-bitstring-status-list-context'
import { contexts as status2021 } from '@digitalbazaar/vc-status-list-context'
import { contexts as security } from '@transmute/security-context'
import { contexts as ed25519of2018 } from 'ed25519-signature-2018-context'
import { contexts as ed25519of2020 } from 'ed25519-signature-2020-context'

const OTHER_SUITES = /\/suites\/(jws-2020|secp256k1-2019)\//

/** The built-in contexts, by URL. Import this file on first use. */
export const BUNDLED = new Map<string, unknown>([
  ...credentials,
  ...dataIntegrity,
  ...bitstringStatus,
  ...status2021,
  ...ed25519of2018,
  ...ed25519of2020,
  ...[...(security as Map<string, unknown>)].filter(([url]) => OTHER_SUITES.test(url)),
])
