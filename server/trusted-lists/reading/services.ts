import type { SignedList } from './signed-list.ts'

const AGE = 'trust.tech.ec.europa.eu/lists/age-verification'
const PROOF_OF_AGE = `${AGE}/service-type/paa`

/** Authorities for signatures, web sites, wallets and verifiers are on such lists too, and must open no door. */
const ISSUING = [
  'uri.etsi.org/19602/SvcType/PID/Issuance',
  'uri.etsi.org/19602/SvcType/PubEAA/Issuance',
  'uri.etsi.org/19602/SvcType/EAA/Issuance',
  'uri.etsi.org/19602/SvcType/mDL/Issuance',
  'trust.ec.europa.eu/lists/mDL/SvcType/Issuance',
  'uri.etsi.org/TrstSvc/Svctype/EAA',
  'uri.etsi.org/TrstSvc/Svctype/EAA/Q',
  'uri.etsi.org/TrstSvc/Svctype/EAA/Pub-EAA',
  'uri.etsi.org/Svc/Svctype/Provider/PID',
  PROOF_OF_AGE,
]

const IN_GOOD_STANDING = [
  'uri.etsi.org/TrstSvc/TrustedList/Svcstatus/granted',
  'uri.etsi.org/TrstSvc/TrustedList/Svcstatus/recognisedatnationallevel',
  'uri.etsi.org/19602/PubEAAProvidersList/SvcStatus/notified',
  `${AGE}/service-status/recognized`,
]

interface Service {
  name: string
  type: string
  /** A list of TS 119 602 may give none. It then names only those who are approved. */
  status?: string
  /** In base64. */
  certificates: string[]
}

const bare = (uri: string): string => uri.trim().replace(/^https?:\/\/|\/$/g, '')

export function entryOf({ name, type, status, certificates }: Service): SignedList['entries'][number] {
  const counts =
    ISSUING.includes(bare(type)) && (status === undefined || IN_GOOD_STANDING.includes(bare(status)))
  return {
    name,
    certificates: counts ? certificates.map((text) => Buffer.from(text, 'base64')) : [],
    docTypes: bare(type) === PROOF_OF_AGE ? ['eu.europa.ec.av.1'] : undefined,
  }
}
