import { z } from 'zod'
import { REASONS } from '../door/verdict.ts'
import {
  NewPresentationConfiguration,
  OpenedRequest,
  PresentationConfiguration,
  PresentationRequest,
} from '../verifier/presentations.ts'
import { Asker, BrowserAnswer, BrowserRequests } from '../verifier/browser.ts'
import { DialectLinks } from '../verifier/vp-dialects.ts'
import { openDocument, QR_CODE, REQUEST_OBJECT } from './protocol.ts'
import { bytes, json, routes } from './route.ts'
import { variants } from './variants.ts'

const needs = 'presentation:manage'
const SETTING_ERRORS = ['invalid_query', 'private_address', 'forbidden_address'] as const

export const SIGNED_REQUEST = { answer: bytes(REQUEST_OBJECT), errors: ['challenge_expired'] } as const

const Device = z.object({
  device: z
    .literal('same')
    .optional()
    .describe("A door then gives the wallet's answer a `redirect_uri`. A session gives its own."),
})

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
        query: Device,
      },
      'POST /:tenant/oid4vp/request/{}': {
        ...SIGNED_REQUEST,
        summary: "Read a signed request that holds the wallet's nonce",
        query: Device,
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
    'POST /:tenant/oid4vp/av-responses/:id': {
      ...WALLET_RESPONSE,
      summary: 'Answer or decline the unsigned request of an `av://` link',
      body: z.object({ vp_token: z.unknown(), error: z.string(), state: z.string() }).partial(),
    },
    'GET /:tenant/oid4vp/results/:id': {
      summary: 'Read who accepted an answer, by the response code in its `redirect_uri`',
      answer: Asker,
      errors: ['challenge_expired'],
    },
    'POST /:tenant/oid4vp/browser-requests/:id': {
      summary: "Make a challenge's requests for the browser's Digital Credentials API",
      description:
        "They share one nonce, and are bound to `origin`: the web wallet's, or that of the site which asked for the login.",
      body: z.object({ origin: z.string().max(300) }),
      answer: BrowserRequests,
      errors: ['challenge_expired', 'origin_not_allowed'],
    },
    'POST /:tenant/oid4vp/browser-responses/:id': {
      summary: 'Hand in what the Digital Credentials API gave',
      description: "The id is that of the requests. A denial is a 400 with the verdict's reason as `error`.",
      body: BrowserAnswer,
      answer: z.object({ accepted: z.boolean().describe('False if the wallet declined') }),
      errors: WALLET_RESPONSE.errors,
    },
  }),
}
