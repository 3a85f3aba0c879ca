import { z } from 'zod'
import { REASONS } from '../door/verdict.ts'
import {
  NewPresentationConfiguration,
  OpenedRequest,
  PresentationConfiguration,
  PresentationRequest,
} from '../verifier/presentations.ts'
import { DialectLinks } from '../verifier/vp-dialects.ts'
import { openDocument, QR_CODE, REQUEST_OBJECT } from './protocol.ts'
import { bytes, json, routes } from './route.ts'
import { variants } from './variants.ts'

const needs = 'presentation:manage'
const SETTING_ERRORS = ['invalid_query', 'private_address', 'forbidden_address'] as const

export const SIGNED_REQUEST = { answer: bytes(REQUEST_OBJECT), errors: ['challenge_expired'] } as const

export const WALLET_RESPONSE = {
  answer: openDocument({
    redirect_uri: z.string().optional(),
    presentation_during_issuance_session: z.string().optional(),
  }),
  errors: REASONS.filter((reason) => reason !== 'ok'),
}

export const verifierApi = {
  ...routes('Presentation management', {
    'GET /presentation-management': {
      summary: 'List the presentation configurations',
      needs,
      answer: z.array(PresentationConfiguration),
    },
    'POST /presentation-management': {
      summary: 'Create a presentation configuration, or replace the one with its id',
      needs,
      audit: false,
      body: NewPresentationConfiguration,
      answer: json(201, PresentationConfiguration),
      errors: SETTING_ERRORS,
    },
    'GET /presentation-management/:id': {
      summary: 'Read a presentation configuration',
      needs,
      answer: PresentationConfiguration,
    },
    'DELETE /presentation-management/:id': {
      summary: 'Delete a presentation configuration',
      needs,
      audit: false,
      answer: PresentationConfiguration,
    },
    'POST /presentation-management/request': {
      summary: 'Ask for a presentation, as a URI or a QR code',
      description:
        "Options given here replace the configuration's. `qrcode` answers a PNG, with the session in `Location`. Also at `POST /oid4vp`.",
      needs: ['presentation:offer', needs],
      // The session itself records the request.
      audit: false,
      body: PresentationRequest,
      answer: [json(201, OpenedRequest), QR_CODE],
      errors: SETTING_ERRORS,
    },
  }),
  ...routes('OID4VP', {
    ...variants([':id', ':requestId/:session'], {
      'GET /:tenant/oid4vp/request/{}': {
        ...SIGNED_REQUEST,
        summary: "Read the signed request of a door's challenge, or of a session",
        description: 'Each reading gets a nonce of its own.',
      },
      'POST /:tenant/oid4vp/request/{}': {
        ...SIGNED_REQUEST,
        summary: "Read a signed request that holds the wallet's nonce",
        body: z
          .object({
            wallet_nonce: z.string().max(500),
            wallet_metadata: z.string().describe('A JSON object, as text. It changes nothing.'),
          })
          .partial()
          .nullish(),
      },
    }),
    'GET /:tenant/oid4vp/links/:id': {
      summary: "Read a challenge's query string in each dialect that it is offered in",
      answer: DialectLinks,
      errors: ['challenge_expired'],
    },
    'POST /:tenant/oid4vp/response': {
      ...WALLET_RESPONSE,
      summary: 'Answer or decline a request',
      description:
        "Send the JWE in `response`, or decline with `error` and `state`. A denial is a 400 with the verdict's reason as `error`.",
      body: z.object({ response: z.string(), error: z.string(), state: z.string() }).partial(),
    },
  }),
}
