/** A name selects a member, a number an array's element, and null every element. */
export type ClaimPath = (string | number | null)[]

export interface ClaimQuery {
  id?: string
  path: ClaimPath
  values?: (string | number | boolean)[]
}

export interface CredentialQuery {
  id: string
  format: string
  multiple?: boolean
  meta?: { vct_values?: string[]; type_values?: string[][] }
  trusted_authorities?: { type: string; values: string[] }[]
  require_cryptographic_holder_binding?: boolean
  claims?: ClaimQuery[]
  claim_sets?: string[][]
}

/** The query language of OID4VP 1.0. */
export interface DcqlQuery {
  credentials: CredentialQuery[]
  credential_sets?: { options: string[][]; required?: boolean }[]
}
