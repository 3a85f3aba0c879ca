import { type Clock, MINUTE } from '../../shared/base/clock.ts'
import type { ScannerList } from '../../shared/codes/devices.ts'
import { Accounts } from '../access/accounts.ts'
import { Audit } from '../access/audit.ts'
import { Callers } from '../access/callers.ts'
import type { ClientCredentials } from '../access/clients.ts'
import { Sessions } from '../access/sessions.ts'
import { Tenants } from '../access/tenants.ts'
import type { Log } from '../base/log.ts'
import { Outbound, type OutboundOptions } from '../base/outbound.ts'
import { RouteList } from '../base/route-list.ts'
import { Signal } from '../base/signal.ts'
import { Formats } from '../credentials/formats.ts'
import { Keyring } from '../credentials/keyring.ts'
import { Keys } from '../credentials/keys/keys.ts'
import { LinkedData } from '../credentials/ldp/linked-data.ts'
import { Signers } from '../credentials/signers.ts'
import { Trust } from '../credentials/trust/trust.ts'
import { TrustedIssuers } from '../credentials/trust/trusted-issuers.ts'
import { Challenges } from '../door/challenges.ts'
import { CheckOuts } from '../door/check-outs.ts'
import { ClockWatch } from '../door/clock-watch.ts'
import { Desk } from '../door/desk.ts'
import { Doorkeeper } from '../door/doorkeeper.ts'
import { type DoorRemoval, openDoors } from '../door/doors.ts'
import { Holders } from '../door/holders.ts'
import { ReservationBook } from '../door/reservations/reservation-book.ts'
import { Reservations } from '../door/reservations/reservations.ts'
import { VerdictLog } from '../door/verdict-log.ts'
import type { EventSubjects } from '../erasure/eraser.ts'
import { openEvents } from '../events/events.ts'
import { Exchanges } from '../exchanges/exchanges.ts'
import { Fleet } from '../fleet/fleet.ts'
import { PublicAddresses } from '../fleet/relay/public-addresses.ts'
import { Authorization } from '../issuer/authorization/authorization.ts'
import { Configurations } from '../issuer/configurations/configurations.ts'
import { Offering } from '../issuer/configured/offering.ts'
import { ConfiguredCredentials } from '../issuer/configured/source.ts'
import { Issuer } from '../issuer/issuer.ts'
import { OfferDialects } from '../issuer/offer-dialects.ts'
import { Offers } from '../issuer/offers.ts'
import type { Network } from '../network/network.ts'
import { CodeReader } from '../passes/code-reader.ts'
import { CodeSignatures } from '../passes/code-signatures.ts'
import { GuestList } from '../passes/guest-list.ts'
import { Notes } from '../passes/notes.ts'
import { passChecks } from '../passes/pass-checks.ts'
import { passCredentials } from '../passes/pass-credential.ts'
import { PassStates } from '../passes/pass-states.ts'
import { Passes } from '../passes/passes.ts'
import type { WalletClock } from '../passes/rotating-code.ts'
import { walletClockOf } from '../passes/wallet-clock.ts'
import { CredentialStatuses } from '../status/kept/credential-status.ts'
import { KeptLists } from '../status/kept/kept-lists.ts'
import { ListSync } from '../status/kept/list-sync.ts'
import { type ListShape, OwnStatusLists } from '../status/own-lists.ts'
import { Journal } from '../store/journal.ts'
import type { Store } from '../store/store.ts'
import type { Vault } from '../store/vault/vault.ts'
import { Presentations } from '../verifier/service/presentations.ts'
import { Verifier } from '../verifier/verifier.ts'
import { openWebhooks } from '../webhooks/webhooks.ts'

export interface Surroundings extends ListShape {
  /** The data folder. */
  data: string
  store: Store
  vault: Vault
  clock: Clock
  log: Log
  network: Network
  client?: ClientCredentials

  outbound?: OutboundOptions
}

/** What features tell the doctor of themselves. */
interface Vitals {
  scanners?: () => ScannerList
  backupProblem?: () => string | null
}

export type Parts = ReturnType<typeof assembleParts>

/** Makes every part, lowest first. Each route file declares the few that it uses. */
// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types -- the type would repeat the body
export function assembleParts(surroundings: Surroundings) {
  const { data, store, clock, log, network, client } = surroundings
  const { vault } = surroundings
  const { publicUrl } = network
  const walletOrigin = (): string => publicAddresses.walletOrigin()
  const storage = { store, clock, journal: new Journal(store, clock, vault) }

  const tenants = new Tenants(storage)
  const accounts = new Accounts(storage, tenants, client)
  const sessions = new Sessions(storage, accounts)

  const audit = new Audit(storage)

  const keyring = new Keyring(storage, vault)
  const signers = new Signers(storage, keyring, publicUrl)
  const linkedData = new LinkedData(storage)
  const formats = new Formats({ venueDids: keyring.dids, linkedData })
  const ownLists = new OwnStatusLists(storage, signers, formats, surroundings)
  const outbound = new Outbound(surroundings.outbound)
  const trustedIssuers = new TrustedIssuers(storage, outbound)
  const trust = new Trust(keyring, trustedIssuers.records, publicUrl, linkedData)
  const keptLists = new KeptLists(storage, trust)
  const webhooks = openWebhooks({ ...storage, log, outbound, vault })
  const exchanges = new Exchanges(storage, vault)
  const configurations = new Configurations({ ...storage, publicUrl, linkedData })
  const verifier = new Verifier(clock, signers, trust)
  const offers = new Offers(storage)
  const offerDialects = new OfferDialects({ publicUrl, configurations })
  const offering = new Offering({
    ...storage,
    offers,
    offerDialects,
    exchanges,
    configurations,
    publicUrl,
    walletOrigin,
  })

  const events = openEvents(storage)
  const guestList = new GuestList(storage)
  const passStates = new PassStates(storage, ownLists)
  const codeSignatures = new CodeSignatures(keyring)
  const passParts = {
    ...storage,
    events,
    guestList,
    passStates,
    codeSignatures,
    offers,
    publicUrl,
    walletOrigin,
  }
  const listSync = new ListSync({
    ...storage,
    outbound,
    keptLists,
    trustedIssuers,
    shortestAgeAllowed: (tenant): number =>
      Math.min(
        ...doors
          .list(tenant)
          .flatMap((door) => (door.credentialQuery ? door.maxListAgeMinutes * MINUTE : [])),
      ),
  })
  const credentialStatuses = new CredentialStatuses({
    clock,
    keptLists,
    listSync,
    ownLists,
    passChecks: passChecks(passParts),
  })
  const presentations = new Presentations({
    ...storage,
    walletOrigin,
    tenants,
    signers,
    trustedIssuers,
    exchanges,
    verifier,
    credentialStatuses,
    webhooks,
  })
  const notes = new Notes(storage)
  const codeReader = new CodeReader({
    ...passParts,
    walletClock: (): WalletClock => walletClockOf({ clock, fleet, publicAddresses }),
  })
  const passes = new Passes({ ...passParts, offerDialects })
  const sources = {
    pass: passCredentials(passParts),
    configured: new ConfiguredCredentials({ ...storage, exchanges, configurations, webhooks }),
  }
  const issuer = new Issuer({ ...storage, offers, signers, formats, trust, ownLists, sources })
  const authorization = new Authorization({
    ...storage,
    publicUrl,
    outbound,
    offers,
    offering,
    issuer,
    exchanges,
    configurations,
    presentations,
  })

  const doors = openDoors(storage)
  const verdictLog = new VerdictLog(storage, guestList)
  passStates.knowledgeOf = (tenant, id) => verdictLog.knowledgeOf(tenant, id)
  const holders = new Holders({ ...passParts, credentialStatuses })
  const arbiter = new ReservationBook(clock, verdictLog, (kiosk): boolean => fleet.awaits(kiosk))
  const fleet = new Fleet({ ...storage, log, keyring, arbiter, addresses: network.kioskAddresses })
  const publicAddresses = new PublicAddresses({ ...storage, fleet, network })
  const reservations = new Reservations(fleet, verdictLog)
  const { clocks } = fleet.contacts
  const doorkeeper = new Doorkeeper({
    ...passParts,
    reservations,
    clocks,
    audit,
    holders,
    doors,
    codeReader,
    verdictLog,
  })
  const desk = new Desk({ ...passParts, clocks, audit, doors, passes, notes, verdictLog })
  const challenges = new Challenges({ clock, publicAddresses, events, verifier, holders, doorkeeper })

  const displayChanged = new Signal()
  for (const signal of [tenants.records.changed, events.changed, doors.changed, network.publicUrlChanged]) {
    signal.listen(() => displayChanged.emit())
  }

  return {
    ...passParts,
    data,
    log,
    network,
    publicUrl,
    tenants,
    accounts,
    sessions,
    vault,
    callers: new Callers({ clock, accounts, sessions }),
    routeList: new RouteList(),
    keyring,
    keys: new Keys(storage, keyring, signers),
    signers,
    formats,
    linkedData,
    ownLists,
    outbound,
    trustedIssuers,
    trust,
    keptLists,
    listSync,
    credentialStatuses,
    presentations,
    webhooks,
    exchanges,
    configurations,
    verifier,
    passes,
    codeReader,
    issuer,
    offering,
    offerDialects,
    authorization,
    doors,
    verdictLog,
    checkOuts: new CheckOuts({ ...storage, audit, events, verdictLog }),
    fleet,
    publicAddresses,
    clocks,
    doorkeeper,
    desk,
    notes,
    audit,
    challenges,
    displayChanged,
    doorRemoving: new Signal<DoorRemoval>(),
    erasedWithEvent: new Set<EventSubjects>(),
    clockWatch: new ClockWatch(storage),
    vitals: {} as Vitals,
    openScreens: new Set<{ lockId: string }>(),
  }
}
