import { accessApi } from './access.ts'
import { applicationsApi } from './applications.ts'
import { credentialsApi } from './credentials.ts'
import { dialectsApi } from './dialects.ts'
import { doorApi } from './door.ts'
import { erasureApi } from './erasure.ts'
import { eventsApi } from './events.ts'
import { exchangesApi } from './exchanges.ts'
import { fleetApi } from './fleet.ts'
import { gatesApi } from './gates.ts'
import { guestListsApi } from './guest-lists.ts'
import { hostsApi } from './hosts.ts'
import { issuerApi } from './issuer.ts'
import { listsApi } from './lists.ts'
import { loginApi } from './login.ts'
import { membersApi } from './members.ts'
import { occupancyApi } from './occupancy.ts'
import { operationsApi } from './operations.ts'
import { passesApi } from './passes.ts'
import { phoneCopyApi } from './phone-copy.ts'
import { phonesApi } from './phones.ts'
import { reportsApi } from './reports.ts'
import { rollCallApi } from './roll-call.ts'
import { scannersApi } from './scanners.ts'
import { searchApi } from './search.ts'
import { selfCheckInApi } from './self-check-in.ts'
import { sourcesApi } from './sources.ts'
import { statusApi } from './status.ts'
import { stepsApi } from './steps.ts'
import { teachApi } from './teach.ts'
import { ticketsApi } from './tickets.ts'
import { trustedListsApi } from './trusted-lists.ts'
import { venueApi } from './venue.ts'
import { verifierApi } from './verifier.ts'
import { walkUpsApi } from './walk-ups.ts'
import { watchListApi } from './watch-list.ts'
import { webhooksApi } from './webhooks.ts'

/** Every route, by its method and path. Pages import only its type, so that they load no schemas. */
export const API = {
  ...accessApi,
  ...applicationsApi,
  ...credentialsApi,
  ...dialectsApi,
  ...doorApi,
  ...erasureApi,
  ...eventsApi,
  ...exchangesApi,
  ...fleetApi,
  ...guestListsApi,
  ...teachApi,
  ...issuerApi,
  ...listsApi,
  ...loginApi,
  ...operationsApi,
  ...passesApi,
  ...reportsApi,
  ...scannersApi,
  ...searchApi,
  ...sourcesApi,
  ...statusApi,
  ...ticketsApi,
  ...venueApi,
  ...verifierApi,
  ...occupancyApi,
  ...stepsApi,
  ...rollCallApi,
  ...walkUpsApi,
  ...watchListApi,
  ...hostsApi,
  ...selfCheckInApi,
  ...gatesApi,
  ...phonesApi,
  ...phoneCopyApi,
  ...trustedListsApi,
  ...membersApi,
  ...webhooksApi,
}

export type Api = typeof API
export type RouteName = keyof Api
