// Who may call what, written apart from the routes' own `needs`. A route that is not here is for admins only.

const routes = (text) => text.trim().split(/\s*[,\n]\s*/)
const PAGES = ['kiosk', 'desk', 'admin', 'setup', 'wallet']
  .flatMap((page) => [`GET /${page}`, `GET /${page}/*`])
  .concat('GET /door', 'GET /manual')

const ISSUANCE_DRAFTS = ['/:tenant/draft13', '/:tenant/draft11'].flatMap((base) => [
  ...['openid-credential-issuer', 'oauth-authorization-server', 'openid-configuration'].flatMap((name) => [
    `GET /.well-known/${name}${base}`,
    `GET ${base}/.well-known/${name}`,
  ]),
  ...routes(`
    GET ${base}/offers/:id, GET ${base}/authorize, POST ${base}/authorize/par, POST ${base}/authorize/challenge
    POST ${base}/authorize/attestation-challenge, POST ${base}/token, POST ${base}/credential
    POST ${base}/batch_credential, POST ${base}/deferred_credential
  `),
])

const EUDI = routes(`
  GET /.well-known/openid-credential-issuer/:tenant/eudi, GET /:tenant/eudi/.well-known/openid-credential-issuer
  GET /.well-known/oauth-authorization-server/:tenant/eudi, GET /:tenant/eudi/.well-known/oauth-authorization-server
  GET /:tenant/eudi/authorize, POST /:tenant/eudi/authorize/par, POST /:tenant/eudi/authorize/challenge
  POST /:tenant/eudi/authorize/attestation-challenge, POST /:tenant/eudi/authorize/token
  GET /:tenant/eudi/vci/offers/:id, POST /:tenant/eudi/vci/nonce, POST /:tenant/eudi/vci/credential
  POST /:tenant/eudi/vci/deferred_credential, POST /:tenant/eudi/vci/notification
`)

const none = PAGES.concat(
  EUDI,
  ISSUANCE_DRAFTS,
  routes('POST /:tenant/draft13/notification, POST /:tenant/draft11/credential_deferred'),
  routes(`
  GET /, GET /*, HEAD /*, GET /health, HEAD /health, GET /branding, GET /branding/logo/:tenant/:id
  GET /auth/state, POST /auth/token, POST /auth/login, POST /auth/link, POST /auth/pair, GET /apple-wallet/:secret
  GET /google-wallet/:secret, GET /staff-certificate, GET /staff-certificate.crt, POST /auth/hand-in, OPTIONS /auth/hand-in
  GET /.well-known/openid-credential-issuer/:tenant, GET /:tenant/.well-known/openid-credential-issuer
  GET /.well-known/oauth-authorization-server/:tenant, GET /:tenant/.well-known/oauth-authorization-server
  GET /:tenant/vci/offers/:id, POST /:tenant/authorize/token, POST /:tenant/vci/nonce, POST /:tenant/vci/credential
  POST /:tenant/vci/deferred_credential, POST /:tenant/vci/notification, OPTIONS /:tenant/*
  GET /:tenant/status-management/status-list, GET /:tenant/status-management/status-lists, GET /:tenant/members/offers/:id
  GET /:tenant/talao/offers/:id, POST /:tenant/talao/offers/:id
  OPTIONS /auth/sessions/challenges, POST /auth/sessions/challenges, GET /auth/sessions/socket, POST /auth/verify-presentation
  GET /:tenant/credentials-metadata/vct/:id, GET /:tenant/credentials-metadata/schema/:id, GET /:tenant/storage/:id
  POST /wallet/verify/authorize
  GET /list, GET /list-owner/guests, POST /list-owner/guests
  POST /list-owner/guests/:id/removal, POST /list-owner/guests/:id/pass
  GET /login-example, GET /venue-addresses, GET /k/:kiosk/auth/sessions/socket
  GET /k/:kiosk/*, HEAD /k/:kiosk/*, POST /k/:kiosk/*, OPTIONS /k/:kiosk/*
  GET /.well-known/:name/k/:kiosk/*, HEAD /.well-known/:name/k/:kiosk/*
  POST /.well-known/:name/k/:kiosk/*, OPTIONS /.well-known/:name/k/:kiosk/*
  GET /:tenant/authorize, POST /:tenant/authorize/par, POST /:tenant/authorize/challenge
  POST /:tenant/authorize/attestation-challenge
  GET /:tenant/manifests/:id, GET /:tenant/manifests/:id/schemas/:of
  POST /:tenant/manifests/:id/applications, POST /:tenant/manifests/:id/result
  GET /api, GET /api/, GET /api/start.js, GET /api/swagger-ui-bundle.js, GET /api/swagger-ui.css, GET /api-json
  GET /:tenant/oid4vp/request/:id, POST /:tenant/oid4vp/request/:id, POST /:tenant/oid4vp/response
  POST /:tenant/oid4vp/av-responses/:id, GET /:tenant/oid4vp/results/:id
  POST /:tenant/oid4vp/browser-requests/:id, POST /:tenant/oid4vp/browser-responses/:id
  GET /:tenant/oid4vp/links/:id, GET /:tenant/oid4vp/:dialect/request/:id
  GET /:tenant/oid4vp/:dialect/request/:id/:session, POST /:tenant/oid4vp/:dialect/response/:id
  GET /:tenant/oid4vp/:dialect/definition/:id, GET /:tenant/oid4vp/:dialect/metadata/:id
  GET /:tenant/oid4vp/request/:requestId/:session, POST /:tenant/oid4vp/request/:requestId/:session
  GET /:tenant/status-lists/:id, GET /:tenant/status-lists/:id/:form, GET /:tenant/.well-known/jwks.json, GET /:tenant/authority.pem
  GET /.well-known/jwt-vc-issuer/:tenant, GET /:tenant/.well-known/jwt-vc-issuer
`),
)

const signedIn = none.concat(routes('GET /v1/me, POST /v1/me/links, POST /v1/logout'))

const kiosk = signedIn.concat(
  routes(`
  GET /v1/venue, GET /v1/venue/reachability, GET /v1/events, GET /v1/events/:id
  GET /v1/events/:id/self-check-in, POST /v1/locks/:id/self-check-ins
  GET /v1/current-door, GET /v1/nearby-doors, GET /v1/events/:id/locks
  GET /v1/locks, GET /v1/locks/:id, GET /v1/locks/:id/live, GET /v1/locks/:id/verdicts
  POST /v1/locks/:id/verdicts/:verdictId/answers, POST /v1/locks/:id/verdicts/:verdictId/id-requests
  POST /v1/locks/:id/challenges, POST /v1/locks/:id/scans, POST /v1/locks/:id/badges, POST /v1/printing/failures
`),
)

const door = kiosk.concat(
  routes(`
  GET /v1/events/:id/prices, POST /v1/locks/:id/sales, POST /v1/sales/:id/take-back, GET /v1/events/:id/cash-up/own
  GET /v1/events/:id/roll-calls, POST /v1/events/:id/roll-calls, GET /v1/events/:id/running-roll-call
  GET /v1/events/:id/roll-calls/:rollCallId, GET /v1/events/:id/roll-calls/:rollCallId/pdf
  POST /v1/events/:id/roll-calls/:rollCallId/ticks, POST /v1/events/:id/roll-calls/:rollCallId/end
  GET /v1/locks/:id/copy, GET /v1/locks/:id/copy/pages/:page, GET /v1/locks/:id/copy/changes
  POST /v1/locks/:id/party-check-ins, POST /v1/locks/:id/ids-seen, POST /v1/passes/:id/undo-own, POST /v1/locks/:id/phones, GET /v1/phones
  POST /v1/locks/:id/counts, GET /v1/events/:id/inside, GET /v1/events/:id/occupancy, GET /v1/events/:id/exports/occupancy
  GET /v1/events/:id/lists, GET /v1/events/:id/sources, GET /v1/gate-states
  GET /v1/passes/:id/watchlist, GET /v1/events/:id/hosts/:passId, GET /v1/host-notices, POST /v1/host-notices/:id/seen
  GET /v1/anomalies, POST /v1/me/password, POST /v1/kiosk-sessions, POST /v1/locks/:id/check-ins, GET /v1/passes/:id/history
  GET /v1/events/:id/guests, GET /v1/events/:id/tiers, GET /v1/events/:id/live, GET /v1/events/:id/dashboard, GET /v1/events/:id/splits
`),
)

const desk = door.concat(
  routes(`
  GET /v1/events/:id/passes, POST /v1/events/:id/passes, GET /v1/passes/:id, PUT /v1/passes/:id, PATCH /v1/passes/:id
  GET /v1/events/:id/fields
  POST /v1/passes/:id/offers, POST /v1/passes/:id/reissue, POST /v1/passes/:id/status, POST /v1/scan-tests
  POST /v1/events/:id/check-outs, POST /v1/locks/:id/count-corrections
  GET /v1/events/:id/wrappings, POST /v1/events/:id/wrappings, DELETE /v1/events/:id/wrappings/:wrappingId
  GET /v1/events/:id/suggestions/:verdictId
  GET /v1/offer-dialects, POST /v1/anomalies/:id/seen, POST /v1/passes/:id/undo, PUT /v1/passes/:id/note, DELETE /v1/clock-warning
  GET /v1/printing, GET /v1/printing/test-badge, GET /v1/printing/failures, DELETE /v1/printing/failures/:id
  GET /v1/events/:id/guest-ids, GET /v1/events/:id/guest-rows, POST /v1/events/:id/guest-changes
  GET /v1/passes/:id/ticket, GET /v1/passes/:id/badge
  GET /v1/events/:id/printable, GET /v1/events/:id/sheets, GET /v1/events/:id/badges
  GET /v1/applications, POST /v1/applications/:id/review
  POST /v1/watchlist, PUT /v1/watchlist/:id/namesakes/:passId, DELETE /v1/watchlist/:id/namesakes/:passId
  GET /v1/apple-wallet, GET /v1/passes/:id/pkpass, POST /v1/passes/:id/pkpass-links
  GET /v1/google-wallet, GET /v1/passes/:id/google-wallet, POST /v1/passes/:id/google-wallet-links
  GET /v1/events/:id/mail, GET /v1/events/:id/layouts/:kind, GET /v1/events/:id/layouts/:kind/preview
  GET /v1/passes/:id/mail, POST /v1/passes/:id/mail, POST /v1/passes/:id/mail/on-issue, POST /v1/events/:id/mail
`),
)

export const ALLOWED = {
  none,
  installer: [
    ...signedIn,
    'POST /v1/setup',
    'PUT /v1/setup/backup',
    'POST /v1/setup/backup/contents',
    'POST /v1/setup/restore',
    'GET /v1/venue/join',
    'POST /v1/venue/join',
  ],
  kiosk,
  door,
  desk,
}
