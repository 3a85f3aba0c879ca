import { MEMBER_QUERY } from '../../../support/other-issuer.ts'
import { PASSWORD } from '../people.ts'
import { credentialConfiguration, PNG } from './seed.ts'

/** The call names the owner's things (`ids` fill the path), so it works for the owner and finds nothing for a stranger. */
const theirs = (ids, body?, more?) => ({ kind: 'theirs', ids: [ids].flat(), body, status: 404, ...more })
/** The call acts on the caller's own tenant, and works. */
const own = (body?, more?) => ({ kind: 'own', ids: [], body, ...more })
/** The call is about the machine or all tenants, so only `main` may make it. */
const mainOnly = (body?) => ({ kind: 'mainOnly', ids: [{ id: 'main' }], body, status: 403 })

const each = (routes, entry) =>
  routes
    .trim()
    .split(/\s*[,\n]\s*/)
    .map((route) => [route, entry])
const name = 'Stranger'

/** Every protected route, and how a stranger tries it on `a`, the owner's things. `b` has the stranger's own door. */
export const cases = (a, b) => [
  ...each(
    `GET /tenant, POST /tenant, GET /tenant/:id, PATCH /tenant/:id, DELETE /tenant/:id
     POST /tenant/:id/visits, DELETE /tenant/:id/visits, POST /v1/setup, DELETE /v1/clock-warning, POST /v1/sample-passes
     GET /v1/scanners, POST /v1/scanners, PATCH /v1/scanners/:id, DELETE /v1/scanners/:id
     GET /v1/gates, POST /v1/gates, PATCH /v1/gates/:id, DELETE /v1/gates/:id, POST /v1/gates/:id/tests
     GET /v1/gate-states, GET /v1/relay-boards
     PUT /v1/setup/backup, POST /v1/setup/backup/contents, POST /v1/setup/restore
     GET /v1/venue/nats, PUT /v1/venue/nats, DELETE /v1/venue/nats
     GET /v1/venue/kiosks, POST /v1/venue/invitations, POST /v1/venue/join, PATCH /v1/venue/kiosks/:id
     GET /v1/venue/join, POST /v1/venue/kiosks/:id/host, POST /v1/venue/kiosks/:id/removal
     GET /v1/serial-ports, GET /v1/scanners/live-test, GET /v1/webhooks/private-hosts, PUT /v1/webhooks/private-hosts`,
    mainOnly(),
  ),
  ...each(
    `GET /v1/venue/relay, PUT /v1/venue/relay, DELETE /v1/venue/relay, GET /v1/venue/relay/check
     PUT /v1/venue/wallet-home`,
    mainOnly(),
  ),
  ...each(
    `GET /v1/https, PATCH /v1/https, PUT /v1/https/certificate, DELETE /v1/https/certificate
     PUT /v1/https/acme, DELETE /v1/https/acme, POST /v1/https/acme/attempts, POST /v1/https/checks
     POST /v1/https/staff-roots`,
    mainOnly(),
  ),
  ...each('GET /metrics, GET /v1/doctor', mainOnly()),
  ['PATCH /v1/venue', mainOnly({ phoneAccess: false })],
  ...each('GET /v1/venue/journal, POST /v1/venue/journal, GET /v1/venue/kiosks/:id/passes', mainOnly()),
  ...each('POST /v1/venue/join-request, POST /v1/venue/join-answer', mainOnly({ request: '', code: '' })),
  ...each(
    'GET /v1/backups, POST /v1/backups, GET /v1/backups/lost-period, DELETE /v1/backups/lost-period',
    mainOnly(),
  ),
  ['PUT /v1/backups/schedule', mainOnly({ everyMinutes: 60, keep: 24 })],
  ['POST /v1/backups/:id/download', mainOnly({ passphrase: 'a long passphrase' })],
  ['PATCH /v1/printing', mainOnly({ printer: 'Badges' })],

  ...each(
    `GET /v1/me, GET /v1/venue, GET /v1/venue/reachability, GET /v1/events, GET /v1/locks, POST /v1/kiosk-sessions
     GET /v1/printing, GET /v1/printing/failures, GET /v1/apple-wallet, DELETE /v1/apple-wallet
     GET /v1/mail, GET /v1/mail/outbox, POST /v1/mail/outbox/retry, DELETE /v1/mail, DELETE /v1/branding/logo
     GET /v1/staff, GET /v1/sessions, GET /v1/audit, GET /client, GET /v1/trusted-issuers
     GET /v1/status-lists, POST /v1/status-lists/sync, GET /v1/status-lists/export, GET /v1/status-lists/doubtful-entries
     GET /v1/key-protection, GET /storage, GET /issuer-management/credentials, GET /issuer-management/issuance
     GET /presentation-management, GET /session, GET /v1/webhooks/secret, POST /v1/webhooks/secret/rotate
     GET /v1/offer-dialects, GET /v1/webhooks/deliveries, GET /v1/webhooks/verdicts, DELETE /v1/webhooks/verdicts`,
    own(),
  ),

  // Before its event's erasure, which takes it along
  ['DELETE /v1/applications/:id/personal-data', theirs(a.application)],

  // Sources, before their event's erasure too
  ['GET /v1/events/:id/sources', theirs(a.event)],
  ['GET /v1/sources/:id/check-ins', theirs(a.source)],
  ['POST /v1/sources/:id/sync', theirs(a.source)],
  ['PATCH /v1/sources/:id', theirs(a.source, { name })],
  ['POST /v1/events/:id/sources', theirs(a.event, { kind: 'url', url: `${a.source.origin}/other` })],
  ['DELETE /v1/sources/:id', theirs(a.source)],

  // Teaching by a ticket
  ['POST /v1/events/:id/lessons', theirs(a.event, Buffer.from('name\nEve\n'), { query: 'code=123' })],
  ['POST /v1/events/:id/wrappings', theirs(a.event, { places: [{ part: { kind: 'path' } }] })],
  ['GET /v1/events/:id/wrappings', theirs(a.event)],
  ...each(
    'DELETE /v1/events/:id/wrappings/:wrappingId, GET /v1/events/:id/suggestions/:verdictId',
    theirs([a.event, { id: 'any' }]),
  ),

  // Phones. An API client cannot enrol, so test/server/phones/held.test.ts tries a real phone as a stranger.
  ['GET /v1/phones', own()],
  ['POST /v1/locks/:id/phones', theirs(a.door, {}, { spent: true })],
  ['GET /v1/phones/:id/held', theirs({ id: 'any' }, undefined, { spent: true })],
  ...each(
    'POST /v1/phones/:id/held/accept, POST /v1/phones/:id/held/discard',
    theirs({ id: 'any' }, { ids: ['any'] }, { spent: true }),
  ),

  // Self check-in
  ['GET /v1/events/:id/self-check-in', theirs(a.event)],
  ['PUT /v1/events/:id/self-check-in', theirs(a.event, { enabled: true, proof: 'email' })],
  ['POST /v1/locks/:id/self-check-ins', theirs(a.door, { name, proof: 'A-1' }, { spent: true })],

  // Lists
  ...each('GET /v1/watchlist, GET /v1/host-notices', own()),
  ['POST /v1/watchlist', own({ name: 'Nobody Here' })],
  ['GET /v1/passes/:id/watchlist', theirs(a.visitor)],
  ...each(
    'PUT /v1/watchlist/:id/namesakes/:passId, DELETE /v1/watchlist/:id/namesakes/:passId',
    theirs([a.watched, a.visitor]),
  ),
  ...each('PATCH /v1/watchlist/:id, DELETE /v1/watchlist/:id', theirs(a.watched)),
  ['GET /v1/events/:id/hosts', theirs(a.event)],
  ['PUT /v1/events/:id/hosts', theirs(a.event, { field: 'Host' })],
  ['GET /v1/events/:id/hosts/:passId', theirs([a.event, a.visitor])],
  ['POST /v1/host-notices/:id/seen', theirs(a.hostNotice)],
  ['GET /v1/events/:id/lists', theirs(a.event)],
  ...each(
    `PUT /v1/events/:id/lists/:name, POST /v1/events/:id/lists/:name/link
     DELETE /v1/events/:id/lists/:name/link, DELETE /v1/events/:id/lists/:name`,
    theirs([a.event, { id: 'Press' }]),
  ),

  // Roll calls and walk-ups
  ['POST /v1/events/:id/roll-calls', theirs(a.event, { id: 'drill' })],
  [
    'POST /v1/events/:id/roll-calls/:rollCallId/ticks',
    theirs([a.event, { id: 'drill' }], { ticks: [{ id: 'tick', passId: a.pass.id, safe: true }] }),
  ],
  ...each(
    `GET /v1/events/:id/roll-calls, GET /v1/events/:id/running-roll-call, GET /v1/events/:id/roll-calls/:rollCallId
     GET /v1/events/:id/roll-calls/:rollCallId/pdf, POST /v1/events/:id/roll-calls/:rollCallId/end
     GET /v1/events/:id/prices, GET /v1/events/:id/cash-up, GET /v1/events/:id/cash-up/own
     GET /v1/events/:id/exports/takings`,
    theirs([a.event, { id: 'drill' }]),
  ),
  ['PUT /v1/events/:id/prices', theirs(a.event, { currency: 'EUR', doorMaySell: true, prices: [] })],
  ['POST /v1/locks/:id/sales', theirs({ id: a.event.lockId }, { price: 'Standard', method: 'cash' })],
  ['POST /v1/sales/:id/take-back', theirs(a.pass, {}, { spent: true })],

  // Events, passes and doors
  ...each(
    `GET /v1/events/:id, GET /v1/events/:id/passes, GET /v1/events/:id/tiers, GET /v1/events/:id/guests
    GET /v1/events/:id/fields
     GET /v1/events/:id/live, GET /v1/events/:id/dashboard, GET /v1/events/:id/printable, GET /v1/events/:id/sheets
     GET /v1/events/:id/badges, GET /v1/events/:id/exports/guests, GET /v1/events/:id/exports/entries, GET /v1/events/:id/exports/answers, GET /v1/events/:id/splits
     GET /v1/events/:id/fallback-list, GET /v1/events/:id/imports/progress, POST /v1/events/:id/mail
     GET /v1/events/:id/erasure, DELETE /v1/events/:id/erasure/schedule, DELETE /v1/events/:id/personal-data`,
    theirs(a.event),
  ),
  ...each(
    'PATCH /v1/events/:id, POST /v1/events/:id/passes, POST /v1/events/:id/locks',
    theirs(a.event, { name }),
  ),
  ['GET /v1/events/:id/mail', theirs(a.event)],
  ...each(
    'GET /v1/events/:id/layouts/:kind, GET /v1/events/:id/layouts/:kind/preview, DELETE /v1/events/:id/layouts/:kind',
    theirs([a.event, { id: 'badge' }]),
  ),
  [
    'PUT /v1/events/:id/layouts/:kind',
    theirs([a.event, { id: 'badge' }], { face: { width: 62, height: 29 }, items: [] }),
  ],
  ['GET /v1/events/:id/imports/last', theirs(a.event)],
  ['DELETE /v1/events/:id/imports/:importId', theirs([a.event, a.event])],
  ['POST /v1/events/:id/imports', theirs(a.event, Buffer.from('name\nEve\n'))],
  ['PUT /v1/events/:id/erasure/schedule', theirs(a.event, { lastDay: '2098-01-01', afterDays: 1 })],
  ...each('GET /v1/current-door, GET /v1/nearby-doors', own()),
  ['GET /v1/events/:id/locks', theirs(a.event)],
  ['POST /v1/events/:id/copies', theirs(a.event, { startsAt: '2098-01-01T20:00' })],
  ['PATCH /v1/events/:id', theirs(a.event, { startsAt: '2098-01-01T20:00' })],
  ['POST /v1/events/:id/repeats', theirs(a.event, { until: '2098-01-08' })],
  ['DELETE /v1/events/:id', theirs(a.event)],
  ['POST /v1/events', own({ name, timeZone: 'UTC', id: a.event.id })],
  ...each(
    `GET /v1/passes/:id, GET /v1/passes/:id/history, GET /v1/passes/:id/ticket, GET /v1/passes/:id/badge
     GET /v1/passes/:id/google-wallet, POST /v1/passes/:id/google-wallet-links
     GET /v1/passes/:id/pkpass, POST /v1/passes/:id/pkpass-links, GET /v1/passes/:id/mail, POST /v1/passes/:id/mail
     POST /v1/passes/:id/mail/on-issue, POST /v1/passes/:id/offers, POST /v1/passes/:id/reissue
     DELETE /v1/passes/:id/personal-data`,
    theirs(a.pass),
  ),
  ['PUT /v1/passes/:id', theirs(a.pass, { name })],
  ['PATCH /v1/passes/:id', theirs(a.pass, { name })],
  ['PUT /v1/passes/:id/note', theirs(a.pass, { text: name })],
  ['POST /v1/passes/:id/status', theirs(a.pass, { status: 'suspended' })],
  ['POST /v1/printing/failures', theirs([], { passId: a.pass.id, cause: name })],
  ['DELETE /v1/printing/failures/:id', theirs(a.pass, undefined, { status: 204 })],
  ['GET /v1/events/:id/guest-ids', theirs(a.event)],
  ['GET /v1/events/:id/guest-rows', theirs(a.event, undefined, { query: `ids=${a.pass.id}` })],
  ['GET /v1/events/:id/guest-rows', own(undefined, { ids: [b.event], query: `ids=${a.pass.id}` })],
  [
    'POST /v1/events/:id/guest-changes',
    theirs(a.event, { passIds: [a.pass.id], change: { action: 'tier', tier: name } }),
  ],
  ['POST /v1/scan-tests', own({ code: a.pass.code })],
  ...each(
    'GET /v1/locks/:id, GET /v1/locks/:id/verdicts, GET /v1/locks/:id/live, POST /v1/locks/:id/challenges',
    theirs(a.door),
  ),
  ['GET /v1/locks/:id/copy', theirs(a.door, undefined, { spent: true })],
  [
    'GET /v1/locks/:id/copy/pages/:page',
    theirs([a.door, { id: '0' }], undefined, { query: 'cursor=x', spent: true }),
  ],
  ['GET /v1/locks/:id/copy/changes', theirs(a.door, undefined, { query: 'cursor=x', spent: true })],
  ['PATCH /v1/locks/:id', theirs(a.door, { name })],
  ['POST /v1/locks/:id/scans', theirs(a.door, { code: a.pass.code, scanId: 'scan-1' })],
  ['POST /v1/locks/:id/check-ins', theirs(a.door, { passId: a.pass.id })],
  ['POST /v1/locks/:id/ids-seen', own({}, { ids: [a.door], status: 404 })],
  [
    'POST /v1/locks/:id/verdicts/:verdictId/id-requests',
    own(undefined, { ids: [a.door, a.verdict], status: 404 }),
  ],
  [
    'POST /v1/locks/:id/verdicts/:verdictId/answers',
    own({ answers: {} }, { ids: [a.door, a.verdict], status: 404 }),
  ],
  [
    'POST /v1/locks/:id/badges',
    theirs(a.door, { passId: a.pass.id, verdictId: a.verdict.id }, { status: 403 }),
  ],
  ['GET /v1/anomalies', own()],
  ['GET /v1/anomalies', own(undefined, { query: `eventId=${a.event.id}&passId=${a.pass.id}` })],
  ['POST /v1/anomalies/:id/seen', theirs(a.anomaly, { remark: name })],
  ['POST /v1/locks/:id/party-check-ins', theirs(a.door, { passIds: [a.pass.id] })],
  ['POST /v1/locks/:id/party-check-ins', own({ passIds: [a.pass.id] }, { ids: [b.door], status: 404 })],
  ['POST /v1/passes/:id/undo-own', theirs(a.pass, { verdictId: a.checkIn.id })],
  ['POST /v1/passes/:id/undo', theirs(a.pass, { verdictId: a.verdict.id })],
  ['POST /v1/events/:id/check-outs', theirs(a.event, {})],
  ['POST /v1/locks/:id/counts', theirs(a.door, { change: 1 })],
  ['POST /v1/locks/:id/count-corrections', theirs(a.door, { inside: 1, reason: 'Counted' })],
  ['GET /v1/events/:id/inside', theirs(a.event)],
  ['GET /v1/events/:id/occupancy', theirs(a.event)],
  ['GET /v1/events/:id/exports/occupancy', theirs(a.event)],

  // The owner's pass at the stranger's own door
  ['POST /v1/locks/:id/scans', own({ code: a.pass.code, scanId: 'scan-1' }, { ids: [b.door], says: 'deny' })],
  ['POST /v1/locks/:id/scans', own({ code: a.pass.barcode }, { ids: [b.door], says: 'deny' })],
  ['POST /v1/locks/:id/check-ins', own({ passId: a.pass.id }, { ids: [b.door], status: 404 })],
  [
    'POST /v1/locks/:id/badges',
    own({ passId: a.pass.id, verdictId: a.verdict.id }, { ids: [b.door], status: 403 }),
  ],
  [
    'GET /v1/events/:id/badges',
    own(undefined, { ids: [b.event], query: `format=pages&passes=${a.pass.id}`, status: 404 }),
  ],

  // Credential doors and other issuers
  ...each('GET /v1/locks/:id/keys, POST /v1/locks/:id/keys, POST /v1/locks/:id/trials', theirs(a.lock)),
  ['GET /v1/trials/:id', theirs(a.trial)],
  ['DELETE /v1/locks/:id/keys/:keyId', theirs([a.lock, a.lockKey])],
  ['DELETE /v1/locks/:id', theirs(a.lock)],
  ['POST /v1/locks', own({ name, credentialQuery: MEMBER_QUERY })],
  ['PATCH /v1/trusted-issuers/:id', theirs(a.issuer, { name })],
  ['GET /v1/contexts', own()],
  ['POST /v1/contexts', own({ url: 'https://stranger.example/v1', document: { '@context': {} } })],
  ...each('GET /v1/contexts/:id, DELETE /v1/contexts/:id', theirs(a.context)),
  ['DELETE /v1/status-lists/:id', theirs(a.list)],
  ['DELETE /v1/trusted-issuers/:id', theirs(a.issuer)],
  ...each(
    'POST /v1/trusted-issuers/preview, POST /v1/trusted-issuers',
    own({ certificate: a.club.root.pem }),
  ),
  ['POST /v1/status-lists/import', own(b.noLists)],
  ['PATCH /v1/trusted-lists/:id', theirs(a.trustedList, a.subscription)],
  ...each('POST /v1/trusted-lists/preview, POST /v1/trusted-lists', own(a.subscription)),
  ['POST /v1/revocation-lists', own(a.revoked)],
  ...each('GET /v1/trusted-lists, GET /v1/revocation-lists', own()),

  // The venue and its people
  ['PATCH /v1/venue', own({ name })],
  ['PATCH /v1/printing', own({ paper: 'letter' })],
  ['GET /v1/printing/test-badge', own(undefined, { query: 'format=pages' })],
  ['PATCH /v1/branding', own({ colour: '#123456' })],
  ['PUT /v1/branding/logo', own(PNG)],
  ...each('GET /v1/google-wallet, DELETE /v1/google-wallet', own()),
  ['PUT /v1/google-wallet', own({ issuerId: '1', keyFile: '{}' }, { status: 400 })],
  ['PUT /v1/printing/logo', own({ logoUrl: '', jpeg: 'AAAA' }, { status: 400 })],
  ['PUT /v1/apple-wallet', own({ files: ['AAAA'] }, { status: 400 })],
  ['POST /v1/mail/test', own({ email: 'eve@guest.test' }, { status: 409 })],
  ['PUT /v1/mail', own(a.smtp.settings)],
  ['POST /v1/mail/outbox/:id/retry', theirs(a.mail)],
  ['POST /v1/staff', own({ name, role: 'door', password: PASSWORD })],
  ['PATCH /v1/staff/:id', theirs(a.staff, { name })],
  ...each('DELETE /v1/staff/:id/sessions, DELETE /v1/staff/:id', theirs(a.staff)),
  ['DELETE /v1/sessions/:id', theirs(a.signedIn)],
  ['POST /v1/pairings', own({ name, role: 'door' })],
  ['POST /v1/me/password', own({ oldPassword: PASSWORD, password: PASSWORD }, { status: 403 })],
  ['POST /client', own({ roles: [], tenantId: a.tenant })],
  ['PATCH /client/:id', theirs(a.client, { roles: [] })],
  ...each('GET /client/:id, POST /client/:id/rotate-secret, DELETE /client/:id', theirs(a.client)),

  // The credential service
  ...['/keys', '/key'].flatMap((keys) => [
    ...each(`GET ${keys}, POST ${keys}/generate, POST ${keys}/rotate`, own()),
    ...each(`GET ${keys}/:id, GET ${keys}/:id/csr, POST ${keys}/:id/rotate`, theirs(a.key)),
    [`PUT ${keys}/:id`, theirs(a.key, { description: name })],
    [`DELETE ${keys}/:id`, theirs(a.key, undefined, { spent: keys === '/key' })],
    [`POST ${keys}`, own({ privateKey: b.privateKeys[keys] })],
  ]),
  [
    'POST /issuer-management/offer',
    theirs([], { response_type: 'uri', credentialConfigurationIds: [a.card.id] }, { status: 400 }),
  ],
  ['POST /presentation-management/request', theirs([], { response_type: 'uri', requestId: a.check.id })],
  ['GET /v1/card-designs', own()],
  ['GET /v1/cards', own(undefined, { query: 'sessions=' + a.session.id })],
  ...each(
    'GET /v1/card-designs/:id/members, GET /v1/card-designs/:id/links, POST /v1/card-designs/:id/mail',
    theirs(a.design),
  ),
  ['POST /v1/card-designs/:id/members', theirs(a.design, { claims: { name } })],
  ['POST /v1/card-designs/:id/imports', theirs(a.design, Buffer.from('name\nEve\n'))],
  ['PUT /v1/members/:id', theirs(a.member, { claims: { name } })],
  ['PUT /v1/members/:id/status', theirs(a.member, { status: 'suspended' })],
  ...each(
    `GET /v1/members/:id, POST /v1/members/:id/renewals, POST /v1/members/:id/replacements
     POST /v1/members/:id/mail, DELETE /v1/members/:id`,
    theirs(a.member),
  ),
  ['POST /session/revoke', theirs([], { sessionId: a.session.id, status: 2 })],
  ...each(
    'GET /session/:id, POST /session/:id/revoke, POST /session/:id/expire, DELETE /session/:id',
    theirs(a.session),
  ),
  ...each('GET /session/:id, POST /session/:id/expire, DELETE /session/:id', theirs(a.request)),
  ...each(
    'GET /issuer-management/credentials/:id, DELETE /issuer-management/credentials/:id',
    theirs(a.card),
  ),
  ...each('GET /presentation-management/:id, DELETE /presentation-management/:id', theirs(a.check)),
  ['DELETE /storage/:id', theirs(a.image)],
  ['POST /storage', own(PNG, { query: 'name=logo.png' })],
  [
    'POST /issuer-management/credentials',
    own({ ...credentialConfiguration('x', name), keyId: a.key.id }, { status: 400 }),
  ],
  ['POST /issuer-management/credentials', own(credentialConfiguration(a.card.id, name))],
  ['POST /issuer-management/issuance', own({ display: [{ name, locale: 'en' }] })],
  ['POST /v1/configuration-files', own(PNG, { query: 'path=images/file.png' })],
  ['POST /presentation-management', own({ id: a.check.id, dcql_query: MEMBER_QUERY })],
  ['POST /v1/webhooks/deliveries/:id/retry', theirs(a.delivery)],
  ['PUT /v1/webhooks/verdicts', own({ url: a.hook.url })],
  ['POST /v1/webhooks/verdicts/test', own()],

  // Applications
  ...each('GET /v1/manifests, GET /v1/applications', own()),
  [
    'POST /v1/manifests',
    theirs([], { name, yields: { type: 'pass', eventId: a.event.id } }, { status: 400 }),
  ],
  ['PUT /v1/manifests/:id', theirs(a.manifest, { name, yields: { type: 'pass', eventId: a.event.id } })],
  ['POST /v1/applications/:id/review', theirs(a.application, { approved: true })],

  ['DELETE /v1/manifests/:id', theirs(a.manifest)],

  ['POST /v1/me/links', own()],
  ['POST /v1/logout', own()],
]
