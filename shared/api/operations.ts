import { z } from 'zod'
import {
  Backup,
  BACKUP_DAYS,
  BackupOverview,
  BackupPassphrase,
  BackupSchedule,
} from '../operations/backups.ts'
import { DoctorReport } from '../operations/doctor.ts'
import {
  AcmeSettings,
  CheckReport,
  HttpsChange,
  HttpsStatus,
  HttpsUpload,
  StaffCertificate,
} from '../operations/https.ts'
import { bytes, json, nothing, routes, streamed } from './route.ts'

const admin = { needs: 'venue:manage', machineWide: true } as const

const DatabaseUp = z.object({ database: z.object({ status: z.literal('up') }) })

const healthApi = routes('Health and docs', {
  'GET /health': {
    summary: 'Tell whether a scan can be decided',
    description:
      'While the disk cannot be written, it answers 503 `storage_error`, with `status`, `info` and `details`.',
    answer: z.object({
      status: z.literal('ok'),
      instance: z.string().describe('Tells this server from any other at the same address.'),
      info: DatabaseUp,
      error: z.object({}),
      details: DatabaseUp,
    }),
  },
  'GET /metrics': {
    summary: "Read this computer's metrics, in Prometheus's text format",
    needs: 'metrics:read',
    machineWide: true,
    keyAsBearer: true,
    answer: bytes('text/plain'),
  },
  'GET /v1/doctor': {
    summary: 'Check this computer before doors open',
    description:
      'It reads the whole database, so it can take a while. Callers during a check share its report.',
    ...admin,
    answer: DoctorReport,
  },
  'GET /api-json': {
    summary: 'Read this OpenAPI document',
    answer: streamed(z.looseObject({ openapi: z.string() })),
  },
})

const BACKUP_ERRORS = ['no_room', 'database_damaged', 'backup_failed', 'busy'] as const

const backupsApi = routes('Backups', {
  'GET /v1/backups': {
    summary: "List this computer's backups, with their schedule",
    ...admin,
    answer: BackupOverview,
  },
  'POST /v1/backups': {
    summary: 'Make a backup',
    ...admin,
    audit: 'backup.made',
    answer: json(201, Backup),
    errors: BACKUP_ERRORS,
  },
  'PUT /v1/backups/schedule': {
    summary: 'Set how often backups are made, how many are kept, and where copies go',
    description: `A backup is deleted after ${BACKUP_DAYS} days, unless it is the newest.`,
    ...admin,
    audit: 'backup.scheduled',
    body: BackupSchedule.extend({
      passphrase: BackupPassphrase.optional().describe(
        'Encrypts the copies in `secondFolder`. Left out, the stored one stays.',
      ),
    }),
    answer: BackupSchedule,
    errors: ['no_such_folder', 'inside_data_folder'],
  },
  'POST /v1/backups/:id/download': {
    summary: 'Download a backup with the keys, encrypted under a passphrase',
    ...admin,
    audit: 'backup.downloaded',
    params: z.object({ id: z.string().max(100) }),
    body: z.object({ passphrase: BackupPassphrase }),
    answer: bytes('application/octet-stream'),
    errors: BACKUP_ERRORS,
  },
  'GET /v1/backups/lost-period': {
    summary: 'Tell which period a restore may have lost',
    ...admin,
    answer: BackupOverview.pick({ restored: true }),
  },
  'DELETE /v1/backups/lost-period': {
    summary: 'Dismiss the notice of a restore',
    ...admin,
    audit: 'backup.noted',
    answer: nothing(),
  },
})

const httpsApi = routes('Phones and HTTPS', {
  'GET /v1/https': { summary: 'Tell how phones reach this computer', ...admin, answer: HttpsStatus },
  'PATCH /v1/https': {
    summary: 'Name the port that phones dial',
    ...admin,
    audit: 'https.port_changed',
    body: HttpsChange,
    answer: HttpsStatus,
  },
  'PUT /v1/https/certificate': {
    summary: 'Serve an uploaded certificate',
    description: 'The files must hold the certificate and its private key. An upload stops ACME.',
    ...admin,
    audit: 'https.uploaded',
    body: HttpsUpload,
    answer: HttpsStatus,
    errors: [
      'unreadable_file',
      'wrong_password',
      'no_certificate',
      'no_key',
      'key_mismatch',
      'key_unusable',
      'expired',
      'not_yet_valid',
      'no_names',
      'name_needed',
      'name_not_covered',
    ],
  },
  'DELETE /v1/https/certificate': {
    summary: 'Remove the certificate and stop ACME',
    ...admin,
    audit: 'https.removed',
    answer: nothing(),
  },
  'PUT /v1/https/acme': {
    summary: 'Get and renew a certificate by ACME',
    description: 'It answers at once. `acme` in `GET /v1/https` shows how the order goes on.',
    ...admin,
    audit: 'https.acme_started',
    body: AcmeSettings,
    answer: HttpsStatus,
  },
  'DELETE /v1/https/acme': {
    summary: 'Stop ACME and keep the certificate',
    ...admin,
    audit: 'https.acme_stopped',
    answer: nothing(),
  },
  'POST /v1/https/acme/attempts': {
    summary: 'Try at once, or stop waiting for the TXT record',
    ...admin,
    audit: 'https.acme_hurried',
    answer: HttpsStatus,
    errors: ['no_acme'],
  },
  'POST /v1/https/checks': {
    summary: 'Check an address as a phone would',
    ...admin,
    audit: false,
    query: z.object({
      of: z
        .enum(['public-url', 'certificate'])
        .default('public-url')
        .describe("Whether to check the public URL or the certificate's own."),
    }),
    answer: CheckReport,
  },
  'GET /staff-certificate': {
    summary: "Describe the venue's own root certificate, for staff devices",
    description:
      'A client that dials an IP address over TLS, on the usual port, gets a certificate under this root.',
    answer: StaffCertificate,
  },
  'GET /staff-certificate.crt': {
    summary: 'Download that root, in PEM',
    description: 'Its name constraints permit private IPv4 addresses and nothing else.',
    answer: bytes('application/x-x509-ca-cert'),
  },
  'POST /v1/https/staff-roots': {
    summary: 'Replace that root, on every computer of the venue',
    description: 'Each staff device must then accept or install the new one.',
    ...admin,
    audit: 'https.root_replaced',
    answer: json(201, StaffCertificate),
  },
})

export const operationsApi = { ...healthApi, ...backupsApi, ...httpsApi }
