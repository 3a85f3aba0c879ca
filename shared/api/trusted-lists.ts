import {
  base64Length,
  ListContents,
  MAX_REVOCATION_LIST_BYTES,
  MAX_TRUSTED_LIST_BYTES,
  NewRevocationList,
  NewTrustedList,
  RevocationList,
  TrustedList,
} from '../credentials/trusted-lists.ts'
import { items, routes } from './route.ts'

const needs = 'trust:manage'
const OTHER_FIELDS_BYTES = 128 * 1024
const READ_ERRORS = ['not_a_list', 'malformed', 'too_large', 'wrong_signer', 'wrong_type', 'busy'] as const
const KEEP_ERRORS = ['from_the_future', 'older'] as const
const SOURCE_ERRORS = [
  ...READ_ERRORS,
  'bad_status',
  'bad_url',
  'invalid_certificate',
  'private_address',
  'private_key',
  'several_certificates',
  'too_many_redirects',
  'too_slow',
  'unreachable',
] as const

const GIVEN = {
  needs,
  body: NewTrustedList,
  bodyLimit: base64Length(MAX_TRUSTED_LIST_BYTES) + OTHER_FIELDS_BYTES,
} as const

export const trustedListsApi = routes('Trusted lists', {
  'GET /v1/trusted-lists': {
    summary: 'List the trusted lists, with their issuers and their age',
    needs,
    answer: items(TrustedList),
  },
  'POST /v1/trusted-lists/preview': {
    ...GIVEN,
    summary: "Read a list's signer and issuers, and keep nothing",
    audit: false,
    answer: ListContents,
    errors: [...SOURCE_ERRORS],
  },
  'POST /v1/trusted-lists': {
    ...GIVEN,
    summary: 'Subscribe to an ETSI trusted list or a VICAL',
    description:
      'Give `url` or `file`, and `certificate` or `fingerprint`. The list becomes one trusted issuer. It is fetched every hour, and by `POST /v1/status-lists/sync`.',
    audit: false,
    answer: TrustedList,
    errors: [...SOURCE_ERRORS, ...KEEP_ERRORS],
  },
  'PATCH /v1/trusted-lists/:id': {
    ...GIVEN,
    summary: 'Give a list a newer copy, another address or another signer',
    description: 'What is left out stays as it is. Nothing changes unless the list can be read and verified.',
    audit: false,
    answer: TrustedList,
    errors: [...SOURCE_ERRORS, ...KEEP_ERRORS, 'wrong_subject'],
  },
  'GET /v1/revocation-lists': {
    summary: 'List the kept certificate revocation lists',
    needs,
    answer: items(RevocationList),
  },
  'POST /v1/revocation-lists': {
    summary: 'Load a certificate revocation list, in DER or PEM',
    description: 'It is kept for each trusted authority that signed it.',
    needs,
    audit: 'lists.imported',
    body: NewRevocationList,
    bodyLimit: base64Length(MAX_REVOCATION_LIST_BYTES) + OTHER_FIELDS_BYTES,
    answer: items(RevocationList),
    errors: [...READ_ERRORS, ...KEEP_ERRORS, 'too_many_lists'],
  },
})
