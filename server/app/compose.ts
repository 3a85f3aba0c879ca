import type { ClientCredentials } from '../access/clients.ts'
import { type Naming, openAccess } from '../access/index.ts'
import { openApplications } from '../applications/index.ts'
import { Outbound, type OutboundOptions } from '../base/outbound.ts'
import { RouteList } from '../base/route-list.ts'
import { Signal } from '../base/signal.ts'
import { openCredentials } from '../credentials/index.ts'
import { openEudi } from '../dialects/eudi/index.ts'
import { openIssuanceDrafts } from '../dialects/issuance-drafts/index.ts'
import { openTalao } from '../dialects/talao/index.ts'
import { openPresentationDrafts } from '../dialects/vp-drafts/index.ts'
import { openAnomalies } from '../door/anomalies/index.ts'
import type { Core } from '../door/core.ts'
import { type DoorParts, openDoor } from '../door/index.ts'
import { shortestListAge } from '../door/list-watch.ts'
import { openErasure } from '../erasure/index.ts'
import { startEvents } from '../events/index.ts'
import { openExchanges } from '../exchanges/index.ts'
import type { Basics, Feature, FeatureWith } from '../feature/feature.ts'
import { openJournalFiles } from '../fleet/file/index.ts'
import { openFleet } from '../fleet/index.ts'
import { openNats } from '../fleet/nats/index.ts'
import { openRelay } from '../fleet/relay/index.ts'
import type { Timeouts } from '../fleet/timeouts.ts'
import { openGates } from '../gates/index.ts'
import { openGuestLists } from '../guest-lists/index.ts'
import { openTeaching } from '../guest-lists/teach/index.ts'
import { openHosts } from '../hosts/index.ts'
import { openConfigurationRoutes } from '../issuer/configurations/index.ts'
import { type IssuerParts, openIssuer } from '../issuer/index.ts'
import { openLists } from '../lists/index.ts'
import { openLogin } from '../login/index.ts'
import { openMembers } from '../members/index.ts'
import { openOccupancy } from '../occupancy/index.ts'
import { openApiDocs } from '../operations/api-docs/index.ts'
import { openBackups } from '../operations/backups/index.ts'
import { openDoctor } from '../operations/doctor/index.ts'
import { openHealth } from '../operations/health/index.ts'
import { openHttps } from '../operations/https/index.ts'
import { openMetrics } from '../operations/metrics/index.ts'
import { openPruning } from '../operations/pruning/index.ts'
import { openPasses, type PassParts } from '../passes/index.ts'
import { openRemovals } from '../passes/removal/index.ts'
import { openDoorCopies } from '../phones/copy/index.ts'
import { openPhones } from '../phones/index.ts'
import { openReports } from '../reports/index.ts'
import { openRollCall } from '../roll-call/index.ts'
import { openScanners, type ScannerOptions } from '../scanners/index.ts'
import { openSearch } from '../search/index.ts'
import { openSeasons } from '../seasons/index.ts'
import { openSelfCheckIn } from '../self-check-in/index.ts'
import { openCheckIns } from '../sources/check-ins/index.ts'
import { openSources } from '../sources/index.ts'
import { openStatus } from '../status/index.ts'
import type { PassChecks } from '../status/kept/credential-status.ts'
import type { ListShape } from '../status/own-lists.ts'
import { Journal } from '../store/journal.ts'
import { openAppleWallet } from '../tickets/apple/index.ts'
import { openGoogleWallet } from '../tickets/google/index.ts'
import { openMail } from '../tickets/mail/index.ts'
import { openPrinting } from '../tickets/print/index.ts'
import { openTrustedLists } from '../trusted-lists/index.ts'
import { openVenue } from '../venue/index.ts'
import { openVerifier } from '../verifier/index.ts'
import { openWalkUps } from '../walk-ups/index.ts'
import { openWatchList } from '../watch-list/index.ts'
import { startWebhooks } from '../webhooks/index.ts'
import { OLDER_SEGMENTS } from './older-paths.ts'

export interface Surroundings
  extends
    Omit<Basics, 'journal' | 'publicUrl' | 'outbound' | 'routeList' | 'displayChanged'>,
    ListShape,
    ScannerOptions {
  client?: ClientCredentials
  outbound?: OutboundOptions
  timeouts?: Timeouts
}

/**
 * Makes each feature, lowest first, and hands it to `take`. Where a feature asks something of one above it, it gets
 * a function here, which it calls only once all are made.
 */
export function compose(surroundings: Surroundings, take: (feature: Feature) => void): Core {
  const { data, store, vault, clock, log, network, client } = surroundings
  const add = <Parts>(feature: FeatureWith<Parts>): Parts => (take(feature), feature.parts)
  const basics: Basics = {
    ...{ data, store, vault, clock, log, network, publicUrl: network.publicUrl },
    journal: new Journal(store, clock, vault),
    outbound: new Outbound(surroundings.outbound),
    routeList: new RouteList(),
    displayChanged: new Signal(),
  }
  network.publicUrlChanged.listen(() => basics.displayChanged.emit())

  const access = add(
    openAccess({
      ...basics,
      client,
      reservedSegments: OLDER_SEGMENTS,
      naming: (): Naming => naming,
      hasDoor: (tenant, id): boolean => !!door.doors.find(tenant, id),
    }),
  )
  const credentials = add(
    openCredentials({
      ...basics,
      ...access,
      objectionToRemoved: (...credential) => passes.lostSignatures.objectionToCredential(...credential),
      configurationsOf: (tenant) => issuer.configurations.credentials.list(tenant),
    }),
  )
  const fleet = openFleet({
    ...basics,
    ...access,
    ...credentials,
    timeouts: surroundings.timeouts,
    arbiter: () => door.arbiter,
    guestList: { countIssuedBy: (kiosk) => passes.guestList.countIssuedBy(kiosk) },
  })
  const kiosk = { ...basics, ...access, ...credentials, ...fleet.parts }
  const status = add(
    openStatus({
      ...kiosk,
      listShape: surroundings,
      shortestAgeAllowed: (tenant) => shortestListAge(door.doors.list(tenant)),
      passChecks: (): PassChecks => passes.passChecks,
    }),
  )
  take(openTrustedLists({ ...kiosk, ...status }))
  const webhooks = add(startWebhooks(kiosk))
  const exchanges = add(openExchanges({ ...kiosk, ...status }))
  const protocols = { ...kiosk, ...status, ...webhooks, ...exchanges }
  const verifier = add(openVerifier(protocols))
  const issuer: IssuerParts = add(
    openIssuer({
      ...protocols,
      ...verifier,
      passSource: () => passes.passSource,
      hasOutlived: (offer) => passes.passes.hasOutlived(offer),
    }),
  )
  const events = add(startEvents(basics))
  const passes: PassParts = add(
    openPasses({
      ...protocols,
      ...issuer,
      ...events,
      knowledgeOf: (...pass) => door.verdictLog.knowledgeOf(...pass),
    }),
  )
  const lists = add(openLists({ ...protocols, ...issuer, ...events, ...passes }))
  const watch = add(openWatchList({ ...protocols, ...passes }))
  const door: DoorParts = add(
    openDoor({ ...watch, ...protocols, ...lists, ...verifier, ...events, ...passes }),
  )
  const core = { ...protocols, ...verifier, ...issuer, ...events, ...passes, ...lists, ...door }

  take(openRemovals(core))
  take(openAnomalies(core))
  take(openTeaching(core))
  const guestLists = openGuestLists(core)
  take(guestLists)
  const printing = add(openPrinting(core))
  take(openAppleWallet(core))
  take(openGoogleWallet(core))
  const mail = add(openMail({ ...core, ...printing }))
  const seasons = add(openSeasons(core))
  const scanners = add(openScanners({ ...core, ...seasons }, surroundings))
  take(openLogin(core))
  const reports = add(openReports(core))
  take(openSearch({ ...core, ...mail, ...reports }))
  const occupancy = add(openOccupancy({ ...core, ...printing, ...reports }))
  const rollCall = add(openRollCall({ ...core, ...printing, ...reports }))
  const walkUps = add(openWalkUps({ ...core, ...reports }))
  take(openSelfCheckIn(core))
  take(openHosts(core))
  const gates = add(openGates({ ...core, ...seasons, ...scanners }))
  take(openPhones({ ...core, ...occupancy, ...rollCall }))
  take(openDoorCopies({ ...core, ...walkUps }))
  const erasure = add(openErasure({ ...core, ...reports }))
  const sources = add(openSources({ ...core, ...erasure, importer: guestLists.importer }))
  take(openCheckIns({ ...core, ...sources }))
  take(openMembers({ ...core, ...erasure, ...mail }))
  take(openApplications({ ...core, ...erasure }))
  take(openConfigurationRoutes(core))
  take(openEudi(core))
  take(openIssuanceDrafts(core))
  take(openPresentationDrafts(core))
  take(openTalao(core))
  const { naming } = add(openVenue(core))
  take(openPruning(core))
  take(openHttps(core))
  take(openNats(core))
  take(openJournalFiles(core))
  take(openRelay(core))
  // Features stop in reverse, and other kiosks' entries must stop arriving before the features that act on them do.
  take(fleet)
  const backups = add(openBackups(core))
  take(openDoctor({ ...core, ...gates, ...seasons, ...scanners, ...backups }))
  take(openMetrics({ ...core, ...seasons }))
  take(openHealth(basics))
  take(openApiDocs())
  return core
}
