import type { TrustedIssuer } from '../credentials/trust.ts'
import type { ClaimPath, ClaimQuery, CredentialQuery, DcqlQuery } from '../verifier/dcql.ts'

const PROOF_OF_AGE = 'eu.europa.ec.av.1'
const LICENCE = 'org.iso.18013.5.1'
const PID = 'eu.europa.ec.eudi.pid.1'
const GERMAN_PID = 'eu.europa.ec.eudi.pid.de.1'

/** The ages that most IDs have a flag for. ISO 18013-5 lets a reader ask for two flags, so only the next one is asked. */
const COMMON_FLAGS = [18, 21]
/** Begins the query ids of a door that judges ages. No other query may use it. */
const JUDGED = 'gatehouse_age_'

/** A kind of ID, and where it says how old its holder is. */
export interface IdKind extends Pick<CredentialQuery, 'format' | 'meta'> {
  name: string
  /** The object that holds its flags, and what their names have before the age. */
  flags: [within: string, prefix: string]
  born?: ClaimPath
}

/** Those that tell least come first, since a wallet offers the first that it has. Of PIDs, only national ones have flags. */
const ID_KINDS: IdKind[] = [
  {
    name: 'proof',
    format: 'mso_mdoc',
    meta: { doctype_value: PROOF_OF_AGE },
    flags: [PROOF_OF_AGE, 'age_over_'],
  },
  {
    name: 'licence',
    format: 'mso_mdoc',
    meta: { doctype_value: `${LICENCE}.mDL` },
    flags: [LICENCE, 'age_over_'],
    born: [LICENCE, 'birth_date'],
  },
  {
    name: 'pid',
    format: 'dc+sd-jwt',
    meta: { vct_values: ['urn:eudi:pid:1', 'urn:eudi:pid:de:1'] },
    flags: ['age_equal_or_over', ''],
    born: ['birthdate'],
  },
  {
    name: 'pid_mdoc',
    format: 'mso_mdoc',
    meta: { doctype_value: PID },
    flags: [GERMAN_PID, 'age_over_'],
    born: [PID, 'birth_date'],
  },
]

/** A higher flag helps only if it is true. */
function flagsOf({ flags: [within, prefix] }: IdKind, age: number): [ClaimQuery, ...ClaimQuery[]] {
  const flag = (years: number): ClaimQuery => ({ id: `over_${years}`, path: [within, `${prefix}${years}`] })
  const higher = COMMON_FLAGS.find((years) => years > age)
  return higher ? [flag(age), { ...flag(higher), values: [true] }] : [flag(age)]
}

/** Any one ID will do, with the first of its claims that it has. */
function anyId(idPrefix: string, claimsOf: (kind: IdKind) => ClaimQuery[]): DcqlQuery {
  const credentials = ID_KINDS.map((kind) => {
    const { name, format, meta } = kind
    const claims = claimsOf(kind)
    return { id: idPrefix + name, format, meta, claims, claim_sets: claims.map(({ id = '' }) => [id]) }
  })
  return { credentials, credential_sets: [{ options: credentials.map(({ id }) => [id]) }] }
}

/**
 * Asks every known ID for the least that tells the age. To meet it proves nothing: `decide` judges the answer. It takes
 * a flag that is false, or else a child's wallet would go on to the date of birth.
 */
export function ageQuery(age: number): DcqlQuery {
  return anyId(JUDGED, (kind) => [
    ...flagsOf(kind, age),
    ...(kind.born ? [{ id: 'born', path: kind.born }] : []),
  ])
}

/** For where no door judges the answer. Only a flag that is true meets it. */
export function ageFlagQuery(age: number): DcqlQuery {
  return anyId('age_', (kind) => flagsOf(kind, age).map((flag) => ({ ...flag, values: [true] })))
}

/** The kind of ID that one of `ageQuery`'s ids stands for. */
export function idKindOf(queryId: string): IdKind | undefined {
  return ID_KINDS.find(({ name }) => JUDGED + name === queryId)
}

/** IDs are signed under a certificate. A trusted list stands for many, and has no keys of its own. */
export function mayIssueIds({ anchor, keys }: TrustedIssuer): boolean {
  return !!anchor || keys.length === 0
}

/** Whether all that the door asks for is an ID that proves its minimum age. */
export function isAgeDoor({ credentialQuery }: { credentialQuery?: DcqlQuery | null }): boolean {
  return !!credentialQuery?.credentials.some(({ id }) => id.startsWith(JUDGED))
}
