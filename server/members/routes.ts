import { Readable } from 'node:stream'
import { type MemberDetails, MemberMapping } from '../../shared/members/members.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { parseJson } from '../base/json.ts'
import { serve } from '../base/serve.ts'
import type { Core } from '../door/core.ts'
import { readUpload } from '../guest-lists/upload.ts'
import { csvText } from '../reports/cells.ts'
import { STATUS } from '../status/token-status-list.ts'
import { type Cards, shownCard } from './cards.ts'
import type { Directory } from './directory.ts'
import type { MemberErasure } from './erasure.ts'
import type { MemberImporter } from './import/importer.ts'
import type { Links } from './links.ts'
import type { MemberMail } from './mail.ts'
import type { Members } from './members.ts'
import { detailsOf, type Register } from './register.ts'

const CARDS_SHOWN = 50

interface Parts extends Core {
  register: Register
  cards: Cards
  links: Links
  directory: Directory
  members: Members
  mail: MemberMail
  erasure: MemberErasure
  importer: MemberImporter
}

function mappingIn(text: string | undefined): MemberMapping | undefined {
  if (text === undefined) return undefined
  const mapping = MemberMapping.safeParse(parseJson(text)).data
  if (!mapping) throw new ApiError(400, 'invalid_request', "mapping: must be a preview's mapping, as JSON")
  return mapping
}

async function* linkFile(
  { directory, links }: Parts,
  tenant: string,
  designId: string,
): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync')
  const format = { quoted: true, record_delimiter: 'windows' } as const
  yield stringify([['Name', 'Member number', 'E-mail', 'Link', 'Link for wallet apps']], {
    ...format,
    bom: true,
  })
  for await (const slice of directory.slices(tenant, designId)) {
    const rows = slice.flatMap((member) => {
      const link = links.of(member)
      const cells = link && [
        member.name,
        member.number ?? '',
        member.email ?? '',
        link.walletUrl,
        link.offerUrl,
      ]
      return cells ? [cells.map(csvText)] : []
    })
    if (rows.length > 0) yield stringify(rows, format)
  }
}

export function memberRoutes(scope: Scope, parts: Parts): void {
  const { register, cards, links, directory, members, mail, erasure, importer } = parts

  function details(tenant: string, id: string): MemberDetails {
    const member = members.get(tenant, id)
    const own = cards.ofMember(id)
    const link = links.of(member)
    return {
      ...directory.shown(member, own),
      claims: detailsOf(member).claims,
      cards: own.slice(0, CARDS_SHOWN).map(shownCard),
      link,
      mail: link && mail.stateOf(member),
    }
  }

  // The import reads its file itself.
  scope.addContentTypeParser(['application/octet-stream', 'text/csv'], (_request, _body, done) => done(null))

  serve(scope, 'GET /v1/card-designs', ({ principal }) => ({ items: directory.designs(principal.tenant) }))

  serve(scope, 'GET /v1/card-designs/:id/members', ({ principal, params, query }) =>
    directory.page(principal.tenant, params.id, query.q, query.offset),
  )

  serve(scope, 'POST /v1/card-designs/:id/members', async ({ principal: { tenant }, params, body }) =>
    details(tenant, await members.add(tenant, params.id, body)),
  )

  serve(scope, 'POST /v1/card-designs/:id/imports', async ({ principal, params, query, headers, raw }) => {
    const bytes = await readUpload(raw, Number(headers['content-length']) || undefined).finally(() =>
      raw.resume(),
    )
    return importer.run(principal, {
      ...query,
      bytes,
      designId: params.id,
      mapping: mappingIn(query.mapping),
    })
  })

  serve(scope, 'GET /v1/card-designs/:id/links', ({ principal: { tenant }, params }, reply) => {
    directory.require(tenant, params.id)
    return reply
      .type('text/csv; charset=utf-8')
      .header('content-disposition', 'attachment; filename="member-links.csv"')
      .send(Readable.from(linkFile(parts, tenant, params.id)))
  })

  serve(scope, 'POST /v1/card-designs/:id/mail', ({ principal, params }) =>
    mail.sendAll(principal.tenant, params.id),
  )

  serve(scope, 'GET /v1/members/:id', ({ principal, params }) => details(principal.tenant, params.id))

  serve(scope, 'PUT /v1/members/:id', async ({ principal: { tenant }, params: { id }, body }) => {
    await members.change(tenant, id, body)
    return details(tenant, id)
  })

  serve(scope, 'POST /v1/members/:id/renewals', async ({ principal: { tenant }, params: { id } }) => {
    await members.renew(tenant, id)
    return details(tenant, id)
  })

  serve(scope, 'POST /v1/members/:id/replacements', async ({ principal: { tenant }, params: { id } }) => {
    await members.replace(tenant, id)
    return details(tenant, id)
  })

  serve(scope, 'PUT /v1/members/:id/status', ({ principal: { tenant }, params: { id }, body }) => {
    members.setStatus(tenant, id, STATUS[body.status])
    return details(tenant, id)
  })

  serve(scope, 'POST /v1/members/:id/mail', ({ principal: { tenant }, params: { id } }) => {
    mail.send(members.get(tenant, id))
    return details(tenant, id)
  })

  serve(scope, 'DELETE /v1/members/:id', ({ principal, params }) =>
    erasure.erase(principal.tenant, params.id),
  )

  serve(scope, 'GET /v1/cards', ({ principal: { tenant }, query }) => ({
    items: query.sessions
      .split(',')
      .flatMap((session) => cards.ofSession(tenant, session))
      .map((card) => ({ ...shownCard(card), name: register.find(tenant, card.memberId)?.name ?? '' })),
  }))
}
