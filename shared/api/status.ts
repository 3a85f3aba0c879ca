import { z } from 'zod'
import {
  BITSTRING_FORMS,
  DoubtfulEntry,
  ImportedList,
  KeptList,
  MAX_LIST_FILE_BYTES,
} from '../credentials/status-lists.ts'
import { Json, JWT, openDocument, TenantId } from './protocol.ts'
import { bytes, items, nothing, routes } from './route.ts'

export const STATUS_LIST_TOKEN = 'application/statuslist+jwt'
export const STATUS_LIST_CWT = 'application/statuslist+cwt'
const needs = 'trust:manage'

export const statusApi = routes('Status lists', {
  'GET /:tenant/status-lists/:id': {
    summary: 'Read the Token Status List that a credential names',
    description: 'It is a JWT, unless `Accept` names the CWT form first, as verifiers of mdocs do.',
    answer: [bytes(STATUS_LIST_TOKEN), bytes(STATUS_LIST_CWT)],
  },
  'GET /:tenant/status-lists/:id/:form': {
    summary: 'Read a list as a Bitstring Status List',
    params: TenantId.extend({ form: z.enum(BITSTRING_FORMS) }),
    answer: [bytes(JWT), openDocument({ credentialSubject: Json, proof: Json })],
    errors: ['linked_data_busy'],
  },
  'GET /:tenant/status-management/status-list': {
    summary: 'Read the list that is being filled',
    answer: bytes(STATUS_LIST_TOKEN),
  },
  'GET /:tenant/status-management/status-lists': {
    summary: 'List the addresses of the Token Status Lists, for a verifier to fetch ahead',
    answer: z.object({ status_lists: z.array(z.string()) }),
  },
  'GET /v1/status-lists': {
    summary: "List the kept copies of other issuers' lists",
    needs,
    answer: items(KeptList),
  },
  'POST /v1/status-lists/sync': {
    summary: 'Fetch the kept lists again',
    description: 'It answers once every key, list and other computer has been tried.',
    needs,
    audit: false,
    answer: items(KeptList),
  },
  'GET /v1/status-lists/export': {
    summary: 'Download the kept lists, for a computer without internet',
    needs,
    answer: bytes('application/octet-stream'),
  },
  'POST /v1/status-lists/import': {
    summary: 'Load a file of exported lists',
    description: 'Each list is verified as if it had been fetched.',
    needs,
    audit: 'lists.imported',
    body: bytes('application/octet-stream'),
    bodyLimit: MAX_LIST_FILE_BYTES,
    answer: items(ImportedList),
    errors: ['not_a_list_file'],
  },
  'DELETE /v1/status-lists/:id': {
    summary: 'Stop keeping a list',
    needs,
    audit: 'list.removed',
    answer: nothing(),
  },
  'GET /v1/status-lists/doubtful-entries': {
    summary: 'List admitted guests whose credentials have since been revoked or suspended',
    description: 'It looks at the last 1,000 admits.',
    needs,
    answer: items(DoubtfulEntry),
  },
})
