import { z } from 'zod'
import {
  KeyChange,
  KeyGeneration,
  KeyProtection,
  KeyRotation,
  KeyView,
  NewKey,
  RequestSubject,
} from '../credentials/keys.ts'
import { Json, openDocument } from './protocol.ts'
import { bytes, json, nothing, routes } from './route.ts'
import { variants, wellKnownPaths } from './variants.ts'

export const KEY_PATHS = ['keys', 'key'] as const

const MANAGE = { needs: ['issuance:manage', 'presentation:manage'], audit: false } as const
const MAKE = { ...MANAGE, answer: json(201, z.object({ id: z.string() })), errors: ['key_exists'] } as const
const KeySet = openDocument({ keys: z.array(Json) })

export const keysApi = routes('Keys', {
  ...variants(KEY_PATHS, {
    'GET /{}': { ...MANAGE, summary: 'List the public parts of the signing keys', answer: z.array(KeyView) },
    'GET /{}/:id': { ...MANAGE, summary: 'Read the public part of a key', answer: KeyView },
    'GET /{}/:id/csr': {
      ...MANAGE,
      summary: 'Download a certificate signing request',
      description: "It names the tenant's URL and host.",
      query: RequestSubject,
      answer: bytes('application/pkcs10'),
    },
    'POST /{}': {
      ...MAKE,
      summary: 'Import a key, or without privateKey generate one',
      body: NewKey.nullish(),
    },
    'POST /{}/generate': { ...MAKE, summary: 'Generate a key', body: KeyGeneration.nullish() },
    'POST /{}/rotate': {
      ...MAKE,
      summary: 'Make a new key the default for a usage',
      body: KeyRotation.nullish(),
    },
    'POST /{}/:id/rotate': {
      ...MAKE,
      summary: "Make a new key the default, with this key's usage and description",
      body: z.object({}).nullish(),
    },
    'PUT /{}/:id': {
      ...MANAGE,
      summary: 'Describe a key, give it a chain, or make it the default',
      body: KeyChange,
      answer: KeyView,
      errors: ['key_in_use'],
    },
    'DELETE /{}/:id': {
      ...MANAGE,
      summary: 'Delete a private key that nothing needs',
      answer: nothing(),
      errors: ['key_in_use'],
    },
  }),
  'GET /v1/key-protection': {
    ...MANAGE,
    summary: 'Say what protects the private keys on this computer',
    answer: z.object({ protection: KeyProtection }),
  },
  'GET /:tenant/.well-known/jwks.json': {
    summary: 'Read every public key that signs or has signed',
    answer: KeySet,
  },
  ...variants(wellKnownPaths('/:tenant', 'jwt-vc-issuer'), {
    'GET {}': {
      summary: 'Read the SD-JWT VC issuer metadata',
      answer: z.object({ issuer: z.string(), jwks: KeySet, status_list_aggregation_endpoint: z.string() }),
    },
  }),
  'GET /:tenant/authority.pem': {
    summary: "Download the certificate of the venue's authority, for a wallet to trust",
    answer: bytes('application/x-pem-file'),
  },
})
