import type { Principal } from '../../shared/access/access.ts'
import type { Verdict } from '../../shared/door/verdict.ts'
import type { AccessParts } from '../access/index.ts'
import { Signal } from '../base/signal.ts'
import type { CredentialParts } from '../credentials/index.ts'
import type { EventParts } from '../events/index.ts'
import type { Basics, FeatureWith } from '../feature/feature.ts'
import type { FleetParts } from '../fleet/index.ts'
import type { Arbiter } from '../fleet/transport.ts'
import type { ListParts } from '../lists/index.ts'
import type { PassParts } from '../passes/index.ts'
import type { StatusParts } from '../status/index.ts'
import type { VerifierParts } from '../verifier/index.ts'
import type { WatchListParts } from '../watch-list/index.ts'
import type { WebhookParts } from '../webhooks/index.ts'
import { Challenges } from './challenges.ts'
import { CheckOuts } from './check-outs.ts'
import { ClockWatch } from './clock-watch.ts'
import { deskRoutes } from './desk-routes.ts'
import { Desk } from './desk.ts'
import { doorSettingRoutes } from './door-setting-routes.ts'
import { Doorkeeper } from './doorkeeper.ts'
import { type DoorRemoval, type Doors, openDoors } from './doors.ts'
import { Holders } from './holders.ts'
import { IdRequests } from './ids/id-requests.ts'
import { idRoutes } from './ids/routes.ts'
import { listWatchRoutes } from './list-watch-routes.ts'
import { liveRoutes } from './live.ts'
import { PartyEvents } from './party-events.ts'
import { ReservationBook } from './reservations/reservation-book.ts'
import { Reservations } from './reservations/reservations.ts'
import { doorRoutes } from './routes.ts'
import { sampleRoutes } from './samples.ts'
import { AnswerLog } from './steps/answer-log.ts'
import { stepRoutes } from './steps/routes.ts'
import { verdictFor } from './telling.ts'
import { VerdictLog } from './verdict-log.ts'

export interface DoorParts extends WatchListParts {
  doors: Doors
  verdictLog: VerdictLog
  answerLog: AnswerLog
  arbiter: Arbiter
  doorkeeper: Doorkeeper
  /** A verdict with what its reader may know. */
  verdictFor: <Told extends Verdict>(reader: Principal, verdict: Told) => Told
  desk: Desk
  challenges: Challenges
  checkOuts: CheckOuts
  clockWatch: ClockWatch
  doorRemoving: Signal<DoorRemoval>
  openScreens: Set<{ lockId: string }>
}

type Needs = Basics &
  AccessParts &
  CredentialParts &
  FleetParts &
  StatusParts &
  WebhookParts &
  VerifierParts &
  EventParts &
  PassParts &
  ListParts &
  WatchListParts

/** Decides who gets in, and keeps the log of it. */
export function openDoor(needs: Needs): FeatureWith<DoorParts> {
  const { clock, fleet, webhooks } = needs
  const doors = openDoors(needs)
  const verdictLog = new VerdictLog(needs, needs.guestList)
  const partyEvents = new PartyEvents(needs)
  const answerLog = new AnswerLog(needs)
  const below = { ...needs, doors, verdictLog, answerLog, partyEvents, holders: new Holders(needs) }
  const doorkeeper = new Doorkeeper({ ...below, reservations: new Reservations(fleet, verdictLog) })
  const parts = {
    doors,
    verdictLog,
    answerLog,
    doorkeeper,
    watchList: needs.watchList,
    arbiter: new ReservationBook(clock, verdictLog, (kiosk) => fleet.awaits(kiosk)),
    verdictFor: <Told extends Verdict>(reader: Principal, verdict: Told) =>
      verdictFor(below, reader, verdict),
    desk: new Desk(below),
    challenges: new Challenges({ ...below, doorkeeper }),
    checkOuts: new CheckOuts(below),
    clockWatch: new ClockWatch(needs),
    doorRemoving: new Signal<DoorRemoval>(),
    openScreens: new Set<{ lockId: string }>(),
  }
  const all = { ...below, ...parts }
  doors.changed.listen(() => needs.displayChanged.emit())
  doorkeeper.recording.listen(({ tenant, verdict }) => webhooks.reports.addVerdict(tenant, verdict))

  return {
    parts,
    routes(scope) {
      doorSettingRoutes(scope, all)
      doorRoutes(scope, all)
      deskRoutes(scope, all)
      stepRoutes(scope, all)
      idRoutes(scope, { ...all, idRequests: new IdRequests(all) })
      liveRoutes(scope, all)
      sampleRoutes(scope, all)
      listWatchRoutes(scope, all)
    },
  }
}
