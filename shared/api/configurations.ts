import { z } from 'zod'
import { CredentialInput } from '../issuer/input/credential.ts'
import { IssuanceInput } from '../issuer/input/issuance.ts'
import {
  CredentialConfig,
  LoadedFile,
  MAX_IMAGE_BYTES,
  ShownIssuance,
  StoredImage,
} from '../issuer/issuance.ts'
import { Json, openDocument, Strings } from './protocol.ts'
import { bytes, json, routes, streamed } from './route.ts'

const READ = { needs: ['issuance:manage', 'issuance:offer'] } as const
// The handlers write the audit log themselves, and only if something changed.
const MANAGE = { needs: 'issuance:manage', audit: false } as const
const warnings = Strings.describe('What was saved but may be a mistake')

export const configurationsApi = {
  ...routes('Credential configurations', {
    'GET /issuer-management/credentials': {
      ...READ,
      summary: 'List the credential configurations',
      description: 'Without `issuance:manage`, a webhook shows only its origin and path.',
      answer: z.array(CredentialConfig),
    },
    'POST /issuer-management/credentials': {
      ...MANAGE,
      summary: 'Create a credential configuration, or replace the one with its id',
      body: CredentialInput,
      answer: json(201, CredentialConfig.extend({ warnings })),
      errors: ['schema_busy', 'linked_data_busy', 'key_exists'],
    },
    'GET /issuer-management/credentials/:id': {
      ...READ,
      summary: 'Read a credential configuration',
      answer: CredentialConfig,
    },
    'DELETE /issuer-management/credentials/:id': {
      ...MANAGE,
      summary: 'Delete a credential configuration',
      answer: z.object({ id: z.string() }),
    },
    'GET /issuer-management/issuance': {
      ...READ,
      summary: 'Read the issuance configuration',
      answer: ShownIssuance,
    },
    'POST /issuer-management/issuance': {
      ...MANAGE,
      summary: 'Change the issuance configuration',
      description:
        'What is left out stays as it is. DPoP, attestation and encryption are never required for a pass.',
      body: IssuanceInput,
      answer: json(201, ShownIssuance.extend({ warnings })),
    },
    'POST /v1/configuration-files': {
      summary: 'Load one file of a configuration folder',
      description:
        'A file under `presentation/` needs `presentation:manage`, and any other `issuance:manage`.',
      needs: ['issuance:manage', 'presentation:manage'],
      audit: false,
      query: z.object({ path: z.string().max(500).describe('Such as credentials/member.json') }),
      body: bytes('application/octet-stream'),
      bodyLimit: MAX_IMAGE_BYTES,
      answer: LoadedFile,
    },
    'GET /:tenant/credentials-metadata/vct/:id': {
      summary: "Read a credential's type metadata",
      answer: openDocument({ vct: z.string().optional(), name: z.string().optional() }),
    },
    'GET /:tenant/credentials-metadata/schema/:id': {
      summary: "Read a credential's JSON schema",
      answer: streamed(Json),
    },
  }),
  ...routes('Images', {
    'GET /storage': { ...READ, summary: 'List the uploaded images', answer: z.array(StoredImage) },
    'POST /storage': {
      ...MANAGE,
      summary: 'Upload an image',
      description:
        "A PNG, JPEG, WebP or SVG of up to 2 MiB. It replaces an upload of the same name. In a display's `uri`, `club.png` means that upload, or no image if there is none. `<PUBLIC_URL>/club.png` stays as written if there is none. `hall/club.png` means `hall-club.png`, or else `club.png`.",
      query: z.object({ name: z.string().max(200).optional().describe("The file's own name unless given") }),
      body: bytes('multipart/form-data', 'application/octet-stream'),
      bodyLimit: MAX_IMAGE_BYTES,
      answer: json(201, StoredImage),
      errors: ['invalid_logo', 'too_many_images'],
    },
    'DELETE /storage/:id': {
      ...MANAGE,
      summary: 'Delete an image, by its key',
      answer: z.object({ key: z.string() }),
    },
    'GET /:tenant/storage/:id': { summary: 'Read an uploaded image', answer: bytes('image/*') },
  }),
}
