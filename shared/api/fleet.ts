import { z } from 'zod'
import {
  FleetView,
  Invitation,
  Join,
  JoinProgress,
  JoinResult,
  KioskChange,
  PassFate,
} from '../fleet/fleet.ts'
import { JoinRequest, JournalImport, MAX_JOIN_REQUEST_BYTES } from '../fleet/journal-file.ts'
import { NatsAccess, NatsView } from '../fleet/nats.ts'
import { bytes, routes, socket } from './route.ts'

const RelayView = z.object({
  relay: z.object({ id: z.string(), url: z.string(), isSelf: z.boolean() }).optional(),
  publicUrl: z.string(),
  keepsOwnUrl: z.boolean().describe("This computer's `--public-url` outranks the relay."),
  wallet: z.object({
    origin: z.string(),
    kiosk: z.string().describe('The computer that serves the wallet while there is no relay.'),
    choices: z.array(z.object({ id: z.string(), name: z.string(), url: z.string() })),
    isBlocked: z
      .boolean()
      .describe('The wallet is on https and this computer is not, so browsers will not let it call here.'),
  }),
})

const RelayCheck = z.object({
  linked: z.boolean(),
  comesBack: z.boolean().describe('A request through the relay came back to this computer.'),
  https: z.boolean(),
  staffClosed: z.boolean().describe("The relay's own sign-in is shut at its public address."),
})

const admin = { needs: 'venue:manage', machineWide: true } as const
const joiner = { needs: ['venue:manage', 'venue:setup'], machineWide: true } as const
const journalFile = bytes('application/octet-stream')

const MERGE_ERRORS = ['two_venues', 'same_kiosk', 'kiosk_removed'] as const
const CALL_ERRORS = ['kiosk_unreachable', 'kiosk_failed', 'kiosk_too_old'] as const
const JOIN_ERRORS = [
  ...MERGE_ERRORS,
  ...CALL_ERRORS,
  'invalid_invitation',
  'invitation_expired',
  'invitation_used',
  'already_member',
  'already_joining',
] as const

export const fleetApi = {
  ...routes('Computers', {
    'GET /v1/venue/kiosks': {
      summary: "List the venue's computers, and how each is doing",
      ...admin,
      answer: FleetView,
    },
    'POST /v1/venue/invitations': {
      summary: 'Invite a computer; good once, for 30 minutes',
      ...admin,
      audit: 'kiosk.invited',
      answer: Invitation,
      errors: ['kiosk_restored'],
    },
    'POST /v1/venue/join': {
      summary: 'Join the computer that made an invitation',
      description:
        'It answers once all the data has arrived. `kiosk_unreachable`: the inviting computer answers at none of its addresses. `two_venues`: each is in a different venue. `same_kiosk`: one data folder is a copy of the other. `kiosk_removed`: this computer needs an empty data folder to join again.',
      ...joiner,
      audit: 'kiosk.joined',
      body: Join,
      answer: JoinResult,
      errors: [...JOIN_ERRORS, 'already_set_up', 'cannot_listen'],
    },
    'GET /v1/venue/join': {
      summary: "Say how much of the venue's data has arrived",
      ...joiner,
      answer: JoinProgress,
    },
    'PATCH /v1/venue/kiosks/:id': {
      summary: 'Rename a computer, or give its new address',
      ...admin,
      audit: 'kiosk.changed',
      body: KioskChange,
      answer: FleetView,
    },
    'POST /v1/venue/kiosks/:id/host': {
      summary: 'Make a computer the host',
      ...admin,
      audit: 'kiosk.made_host',
      answer: FleetView,
    },
    'POST /v1/venue/kiosks/:id/removal': {
      summary: 'Remove a lost computer for good',
      ...admin,
      audit: 'kiosk.removed',
      body: z.object({ passes: PassFate }),
      answer: FleetView,
      errors: ['own_kiosk'],
    },
  }),

  ...routes('Journal files', {
    'GET /v1/venue/journal': {
      summary: "Export the venue's changes as a file for its other computers",
      ...admin,
      audit: 'kiosk.exported',
      query: z.object({
        full: z.enum(['true', 'false']).optional().describe('Also export what the others are known to have.'),
      }),
      answer: journalFile,
      errors: ['kiosk_removed', 'no_other_kiosk'],
    },
    'POST /v1/venue/journal': {
      summary: "Import another computer's file, of up to 1 GiB",
      description:
        "`file_altered`: it is damaged, or a page in it is forged or unpacks to over 16 MiB; the pages before that one count. `file_for_others`: it is another venue's, or its maker has removed this computer or not yet heard of it. `maker_unknown`: no member's journal names its maker; members' own batches in it count.",
      ...admin,
      audit: 'kiosk.imported',
      body: journalFile,
      answer: JournalImport,
      errors: [
        ...MERGE_ERRORS,
        'not_a_journal_file',
        'file_too_large',
        'file_too_new',
        'file_cut_off',
        'file_altered',
        'file_for_others',
        'maker_removed',
        'maker_unknown',
        'no_other_kiosk',
        'stopping',
      ],
    },
    'POST /v1/venue/join-request': {
      summary: 'Ask to join a venue with no network',
      ...admin,
      audit: false,
      answer: JoinRequest,
      errors: ['already_in_venue', 'kiosk_removed'],
    },
    'POST /v1/venue/join-answer': {
      summary: 'Let in the computer that made a request, and get the file for it to import',
      ...admin,
      audit: 'kiosk.invited',
      body: z.object({ request: z.string().max(MAX_JOIN_REQUEST_BYTES), code: z.string().max(100) }),
      answer: journalFile,
      errors: [
        ...MERGE_ERRORS,
        'not_a_join_request',
        'own_join_request',
        'wrong_join_code',
        'maker_removed',
        'kiosk_restored',
        'no_other_kiosk',
      ],
    },
  }),

  ...routes('NATS', {
    'GET /v1/venue/nats': {
      summary: "Read the NATS setting, without credentials, and this computer's state there",
      ...admin,
      answer: NatsView,
    },
    'PUT /v1/venue/nats': {
      summary: 'Move every computer to NATS, or change the connection',
      description:
        "It makes the streams first, and changes nothing if that fails. `nats_jetstream`: JetStream is off or refuses the streams. `nats_payload`: the servers' `max_payload` is too small.",
      ...admin,
      audit: 'kiosk.nats_on',
      body: NatsAccess,
      answer: NatsView,
      errors: ['nats_unreachable', 'nats_credentials', 'nats_tls', 'nats_jetstream', 'nats_payload'],
    },
    'DELETE /v1/venue/nats': {
      summary: 'Move every computer back to the built-in host',
      description: 'The streams stay on the servers, and empty with age.',
      ...admin,
      audit: 'kiosk.nats_off',
      answer: NatsView,
    },
  }),

  ...routes('Relay', {
    'GET /v1/venue/relay': {
      summary: "Read the venue's relay, and where its web wallet is",
      ...admin,
      answer: RelayView,
    },
    'PUT /v1/venue/relay': {
      summary: 'Join the server that gave an invitation, and make it the relay',
      description:
        'The relay then passes public requests for `/k/KIOSK/…` and `/.well-known/NAME/k/KIOSK/…` to that computer, and waits 14 s for the answer. It answers 503 `kiosk_away` for a computer that is not connected, and 503 `relay_busy` beyond 128 waiting requests for one computer, or 64 from one address.',
      ...admin,
      audit: 'venue.relay_set',
      body: Join.pick({ invitation: true }),
      answer: RelayView,
      errors: [...JOIN_ERRORS, 'no_public_url'],
    },
    'DELETE /v1/venue/relay': {
      summary: 'Stop using the relay, which stays a member',
      ...admin,
      audit: 'venue.relay_stopped',
      answer: RelayView,
    },
    'GET /v1/venue/relay/check': {
      summary: 'Try the way through the relay to this computer',
      ...admin,
      answer: RelayCheck,
    },
    'PUT /v1/venue/wallet-home': {
      summary: 'Choose the computer that has the web wallet while there is no relay',
      ...admin,
      audit: 'venue.wallet_moved',
      body: z.object({ kiosk: z.string().max(100) }),
      answer: RelayView,
    },
    'GET /venue-addresses': {
      summary: "List the public URLs of the venue's computers",
      description: "A web wallet learns here, from its own origin, which addresses are its venue's.",
      answer: z.object({ kiosks: z.array(z.string()) }),
    },
    'GET /k/:kiosk/auth/sessions/socket': {
      summary: "Repeat a computer's QuickLogin socket, whatever it says",
      answer: socket(z.unknown()),
      errors: [...CALL_ERRORS, 'kiosk_away', 'relay_busy'],
      hidden: true,
    },
  }),
}
