import { z } from 'zod'
import { Login, MAIN_TENANT, Principal, Session } from '../access/access.ts'
import { AUDIT_KINDS, type AuditKind, AuditPage } from '../access/audit.ts'
import {
  NewPairing,
  NewStaff,
  Pairing,
  PasswordChange,
  SignedIn,
  StaffAccount,
  StaffChange,
} from '../access/staff.ts'
import {
  ApiClient,
  ClientChange,
  ClientWithSecret,
  CreatedTenant,
  NewClient,
  NewTenant,
  TenantChange,
  TenantInfo,
} from '../access/tenants.ts'
import { Branding, Look, MAX_LOGO_BYTES } from '../venue/branding.ts'
import { PublicState } from '../venue/venue.ts'
import { bytes, items, json, nothing, routes } from './route.ts'

export const MAX_CLIENT_ID_LENGTH = 200

const LinkToken = z.object({ token: z.string() })
const logo = bytes('image/png', 'image/jpeg', 'image/webp', 'image/svg+xml')

// These handlers write the audit log themselves, in the transaction of the change.
const staff = { needs: 'staff:manage', audit: false } as const
const clients = { needs: 'clients:manage', audit: false } as const
const tenants = { needs: 'tenants:manage', audit: false } as const

export const accessApi = {
  ...routes('Signing in', {
    'POST /auth/token': {
      summary: "Trade a client's id and secret for a token",
      description: 'Send them as JSON, as a form or by HTTP Basic. The token lasts a day.',
      body: z
        .object({
          client_id: z.string().max(MAX_CLIENT_ID_LENGTH),
          client_secret: z.string().max(1000),
          grant_type: z.string(),
        })
        .partial()
        .nullish(),
      answer: z.object({ access_token: z.string(), token_type: z.string(), expires_in: z.number() }),
      errors: ['invalid_client'],
    },
    'GET /auth/state': { summary: 'Say whether the venue is set up', answer: PublicState },
    'POST /auth/login': {
      summary: 'Sign in as staff, for 18 hours',
      body: Login,
      answer: Session,
      errors: ['invalid_login', 'busy'],
    },
    'POST /auth/link': {
      summary: 'Sign in by a one-time link',
      description: "The token follows the link's `#link=`.",
      body: LinkToken,
      answer: Session,
      errors: ['invalid_link'],
    },
    'POST /auth/pair': {
      summary: 'Sign a device in by its pairing link',
      description: "The token follows the link's `#pair=`.",
      body: LinkToken,
      answer: Session,
      errors: ['invalid_link'],
    },
    'GET /v1/me': { summary: 'Say who the caller is', needs: 'any', answer: Principal },
    'POST /v1/logout': { summary: "End the caller's session", needs: 'any', audit: false, answer: nothing() },
    'POST /v1/me/links': {
      summary: "Make a token that carries the caller's session to another address of this computer",
      description:
        'A browser keeps http and https apart. `POST /auth/pair` takes the token once, within five minutes.',
      needs: 'any',
      audit: false,
      answer: json(201, LinkToken),
    },
    'POST /v1/me/password': {
      summary: 'Change your own password',
      description:
        "Only for staff. It ends the account's sessions, except its kiosk screens, and answers with a new one. Wrong passwords are limited as at sign-in.",
      needs: 'any',
      audit: false,
      body: PasswordChange,
      answer: Session,
      errors: ['wrong_old_password'],
    },
    'POST /v1/kiosk-sessions': {
      summary: 'Start a kiosk screen',
      description: 'Its session lasts 400 days, and can only run a door.',
      needs: 'door:scan',
      audit: 'kiosk.started',
      answer: Session,
      errors: ['role_not_held'],
    },
  }),

  ...routes('Staff', {
    'GET /v1/staff': { summary: 'List the staff accounts', ...staff, answer: items(StaffAccount) },
    'POST /v1/staff': {
      summary: 'Make a staff account',
      ...staff,
      body: NewStaff,
      answer: json(201, StaffAccount),
      errors: ['name_taken', 'role_not_held'],
    },
    'PATCH /v1/staff/:id': {
      summary: "Change an account's name, role or password",
      description: 'A new password signs the person out everywhere.',
      ...staff,
      body: StaffChange,
      answer: StaffAccount,
      errors: ['name_taken', 'last_admin', 'own_password', 'role_not_held'],
    },
    'DELETE /v1/staff/:id': {
      summary: 'Remove a staff account',
      ...staff,
      answer: nothing(),
      errors: ['last_admin', 'role_not_held'],
    },
    'DELETE /v1/staff/:id/sessions': { summary: 'Sign a person out everywhere', ...staff, answer: nothing() },
    'GET /v1/sessions': {
      summary: 'List who is signed in, at every computer',
      ...staff,
      answer: items(SignedIn),
    },
    'DELETE /v1/sessions/:id': { summary: 'Sign a session out', ...staff, answer: nothing() },
    'POST /v1/pairings': {
      summary: 'Make a link that signs a device in',
      description:
        'It is good once, for five minutes, and opens the page of its role: `/door`, `/desk` or `/kiosk`.',
      ...staff,
      body: NewPairing,
      answer: json(201, Pairing),
      errors: ['role_not_held'],
    },
    'GET /v1/audit': {
      summary: 'Read the audit log, newest first',
      needs: 'staff:manage',
      query: z.object({
        limit: z.coerce.number().int().min(1).max(200).default(50),
        before: z.string().min(1).max(200).optional(),
        kind: z.enum(Object.keys(AUDIT_KINDS) as AuditKind[]).optional(),
      }),
      answer: AuditPage,
    },
  }),

  ...routes('Clients', {
    'GET /client': { summary: "List the tenant's API clients", ...clients, answer: z.array(ApiClient) },
    'POST /client': {
      summary: 'Make an API client, and show its secret once',
      description:
        'A client id is unique over all tenants. Nobody can grant a role that they lack, or change a client that holds one.',
      ...clients,
      body: NewClient,
      answer: json(201, ClientWithSecret),
      errors: ['id_taken', 'role_not_held'],
    },
    'GET /client/:id': { summary: 'Read an API client', ...clients, answer: ApiClient },
    'PATCH /client/:id': {
      summary: "Change a client's roles or description",
      description: "New roles count from the next request, and close the client's WebSockets.",
      ...clients,
      body: ClientChange,
      answer: ApiClient,
      errors: ['fixed_client', 'role_not_held'],
    },
    'POST /client/:id/rotate-secret': {
      summary: 'Replace the secret, which ends the old one and its tokens',
      ...clients,
      answer: ClientWithSecret.extend({
        secret: z.string().describe("`clientSecret` again, under EUDIPLO's name for it."),
      }),
      errors: ['fixed_client', 'role_not_held'],
    },
    'DELETE /client/:id': {
      summary: 'Delete a client, with its tokens and the kiosk screens it started',
      ...clients,
      answer: nothing(),
      errors: ['fixed_client', 'role_not_held'],
    },
  }),

  ...routes('Tenants', {
    'GET /tenant': { summary: 'List the tenants', ...tenants, answer: z.array(TenantInfo) },
    'POST /tenant': {
      summary: 'Make a tenant and its first API client',
      description:
        "The id must not start one of the server's own paths, as `admin` and `v1` do. The client gets `roles`, or else all of the caller's that a tenant can hold.",
      ...tenants,
      body: NewTenant,
      answer: json(201, CreatedTenant),
      errors: ['id_taken', 'id_retired', 'role_not_held'],
    },
    'GET /tenant/:id': { summary: 'Read a tenant', ...tenants, answer: TenantInfo },
    'PATCH /tenant/:id': {
      summary: "Change a tenant's name or description",
      ...tenants,
      body: TenantChange,
      answer: TenantInfo,
    },
    'DELETE /tenant/:id': {
      summary: 'Delete a tenant for good',
      description:
        "Its clients, staff, devices, door keys, wallet routes and status lists end at once, and its guests' personal data is erased. Its id is never given out again. Its settings, sealed keys and audit log stay in the database, where no route reaches them.",
      ...tenants,
      answer: nothing(),
      errors: ['main_tenant'],
    },
    'POST /tenant/:id/visits': {
      summary: 'Get a token that acts as the tenant for an hour',
      description: "It has the caller's roles. Both tenants' audit logs note the visit.",
      ...tenants,
      answer: json(201, Session),
      errors: ['main_tenant'],
    },
    'DELETE /tenant/:id/visits': {
      summary: 'End your own tokens that act as the tenant',
      ...tenants,
      answer: nothing(),
    },
  }),

  ...routes('Branding', {
    'GET /branding': {
      summary: "Read a venue's name, language and look",
      query: z.object({ tenant: z.string().default(MAIN_TENANT) }),
      answer: Branding,
    },
    'GET /branding/logo/:tenant/:id': { summary: "Get the logo at a venue's `logoUrl`", answer: logo },
    'PATCH /v1/branding': {
      summary: "Change the venue's look",
      needs: 'venue:manage',
      audit: 'branding.changed',
      body: Look.partial(),
      answer: Branding,
    },
    'PUT /v1/branding/logo': {
      summary: 'Set the logo',
      description: 'A PNG, JPEG, WebP or SVG picture of up to 512 KiB. Its bytes decide the format.',
      needs: 'venue:manage',
      audit: 'branding.logo_set',
      body: logo,
      bodyLimit: MAX_LOGO_BYTES,
      answer: Branding,
      errors: ['invalid_logo'],
    },
    'DELETE /v1/branding/logo': {
      summary: 'Remove the logo',
      needs: 'venue:manage',
      audit: 'branding.logo_removed',
      answer: Branding,
    },
  }),
}
