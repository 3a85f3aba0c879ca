import { z } from 'zod'
import { Challenge, Door, NewCredentialDoor, Trial } from '../door/doors.ts'
import { DoorKey, LoginChallenge, LoginResult } from '../door/login.ts'
import { REASONS } from '../door/verdict.ts'
import { items, json, nothing, routes, socket } from './route.ts'

const apiKey = z.string().describe('Shown only here. The server keeps a hash.')

const credentialDoors = routes('Credential doors', {
  'POST /v1/locks': {
    summary: 'Create a door that asks for a credential',
    description:
      'The door belongs to no event. Its `eventId` names its own guest book, which holds its time zone and guests. Entries are unlimited unless the rules say otherwise. With `minimumAge` in place of a query, it asks every known kind of ID for the least that proves the age, and too young is `query_not_met`.',
    needs: 'events:manage',
    audit: false,
    body: NewCredentialDoor,
    answer: Door.extend({ apiKey }),
    errors: ['invalid_query'],
  },
  'GET /v1/locks/:id/keys': {
    summary: "List a door's API keys",
    needs: 'events:manage',
    answer: items(DoorKey),
  },
  'POST /v1/locks/:id/keys': {
    summary: 'Add an API key to a door',
    needs: 'events:manage',
    audit: 'lock_key.created',
    answer: DoorKey.extend({ apiKey }),
  },
  'DELETE /v1/locks/:id/keys/:keyId': {
    summary: 'Remove an API key',
    needs: 'events:manage',
    audit: 'lock_key.removed',
    answer: nothing(),
  },
  'POST /v1/locks/:id/trials': {
    summary: 'Make a challenge whose answers count for nothing',
    needs: 'events:manage',
    audit: false,
    answer: Challenge,
  },
  'GET /v1/trials/:id': {
    summary: 'Read what the door would have said in a trial',
    description: 'A trial is kept for five minutes after its challenge expires.',
    needs: 'events:manage',
    answer: Trial,
  },
})

const quickLogin = routes('QuickLogin', {
  'POST /auth/sessions/challenges': {
    summary: 'Begin a login on a website',
    description:
      "The header `X-API-Key` holds one of the door's keys. A browser's origin must be among the door's `allowedOrigins`.",
    body: z.object({ nonce: z.string().max(200).optional().describe('Comes back in the token.') }).nullish(),
    answer: LoginChallenge,
    errors: ['invalid_api_key', 'origin_not_allowed'],
  },
  'POST /auth/verify-presentation': {
    summary: 'Answer a login challenge',
    description:
      "A key binding needs the challenge's `nonce`, and its `iss` as audience. An error's code is the verdict's reason.",
    body: z.object({
      loginChallenge: z.string(),
      presentation: z
        .string()
        .or(z.record(z.string(), z.unknown()))
        .describe('One SD-JWT or W3C presentation, or a `vp_token` for several.'),
    }),
    answer: json(201, z.object({})),
    errors: REASONS,
  },
  'GET /auth/sessions/socket': {
    summary: "Wait for a login's result",
    description:
      "Connect to the challenge's `socketUrl`. A socket that connects late still gets the result, until five minutes after the challenge expires.",
    query: z.object({ token: z.string().default('') }),
    answer: socket(LoginResult),
    errors: ['origin_not_allowed', 'too_many_sockets'],
  },
})

export const loginApi = { ...credentialDoors, ...quickLogin }
