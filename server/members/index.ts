import { ApiError } from '../base/errors.ts'
import { describeFault } from '../base/log.ts'
import { serve } from '../base/serve.ts'
import type { Core } from '../door/core.ts'
import type { Feature } from '../feature/feature.ts'
import { offerDocument } from '../issuer/offer-links.ts'
import { Cards } from './cards.ts'
import { Directory } from './directory.ts'
import { MemberErasure } from './erasure.ts'
import { MemberImporter } from './import/importer.ts'
import { Keeper } from './keeper.ts'
import { Links } from './links.ts'
import { MemberMail } from './mail.ts'
import { Members } from './members.ts'
import { adoptOlderCards } from './older-cards.ts'
import { Register } from './register.ts'
import { memberRoutes } from './routes.ts'

/** The holders of the venue's own cards, whichever computer issued them. */
export function openMembers(core: Core): Feature {
  const stopping = new AbortController()
  const tables = { ...core, register: new Register(core), cards: new Cards(core) }
  const below = {
    ...tables,
    links: new Links(tables),
    directory: new Directory(tables),
    members: new Members(tables),
  }
  const parts = {
    ...below,
    keeper: new Keeper(below),
    mail: new MemberMail(below),
    erasure: new MemberErasure(below),
    importer: new MemberImporter({ ...below, stopping: stopping.signal }),
  }
  core.cardKeeping.keeper = parts.keeper
  let adopting: Promise<void> | undefined

  return {
    routes: (scope) => memberRoutes(scope, parts),
    walletRoutes(scope) {
      serve(scope, 'GET /:tenant/members/offers/:id', async ({ params }) =>
        offerDocument(core, await parts.links.open(params.tenant, params.id)),
      )
    },
    ready() {
      adopting = adoptOlderCards(parts, stopping.signal).catch((error: unknown) =>
        core.log(`Older cards will be listed at the next start: ${describeFault(error)}`),
      )
    },
    async stop() {
      stopping.abort(
        new ApiError(503, 'stopping', 'Gatehouse is stopping. Import the list again afterwards.'),
      )
      await Promise.all([adopting, parts.importer.idle(), parts.mail.outbox.stop()])
    },
  }
}
