import { readFileSync } from 'node:fs'
import { hashPassword } from '../../../server/access/passwords.ts'
import { Ledger } from '../../../server/applications/ledger.ts'
import { newId } from '../../../server/base/random.ts'
import { Applier } from '../../../server/guest-lists/applier.ts'
import { MailedPasses } from '../../../server/tickets/mail/mailed.ts'
import { newEvent } from '../../support/api.ts'
import { configure } from '../../support/configured.ts'
import { certify, MEMBER_QUERY } from '../../support/other-issuer.ts'
import { enrolledPhone } from '../phones/enrolled-phone.ts'

const PNG = readFileSync('renderer/public/icon-192.png')
const pick = (items, n) => items[n % items.length]
const ABSENT = { id: 'a'.repeat(16) }

/** Records that would make a kiosk dial out, move its links or trust a key. They are written under an id that nothing reads. */
const INERT_RECORDS = [
  'manifest',
  'application-session',
  'imported-leaf',
  'trusted-list',
  'revocation-point',
  'staff-root',
  'kiosk-public-url',
  'wallet-home',
  'nats',
  'nats-credentials',
  'print-logo',
  'import-history',
  'sent-check-in',
]

/** Everything that a kiosk journals, as `(kiosk, n) => …`. A refusal is fine, since another kiosk may have got there first. */
export async function operationsOn(event) {
  const [password, root] = [await hashPassword('a long password'), await certify({ ca: true })]
  const lost = ['b', 'c'].map((letter) => letter.repeat(16))
  const one = (records, n) => pick(records.list('main'), n) ?? ABSENT
  // Few, so that kiosks often change the same one.
  const passOf = ({ parts }, n) => pick(parts.guestList.newest('main', event.id, 4), n) ?? ABSENT
  const lockOf = ({ parts }, n) =>
    pick(
      parts.doors.list('main').filter(({ eventId }) => eventId === event.id),
      n,
    )
  const guest = (n) => ({
    name: `Guest ${n}`,
    tier: pick(['VIP', undefined], n),
    barcode: `TICKET-${n % 12}`,
  })
  const call = async ({ api }, method, path, body?) => {
    const answer = await api.call(method, path, body)
    if (answer.status >= 500 || [400, 401, 403].includes(answer.status))
      throw new Error(`${method} ${path}: ${answer.bytes}`)
    return answer.body
  }
  const onPass = (method, path, body?) => (kiosk, n) =>
    call(kiosk, method, `/v1/passes/${passOf(kiosk, n).id}${path}`, body?.(n))

  return {
    issue: (kiosk, n) => call(kiosk, 'POST', `/v1/events/${event.id}/passes`, guest(n)),
    import({ parts }, n) {
      const [applier, target] = [new Applier(parts), { tenant: 'main', eventId: event.id, at: parts.clock() }]
      applier.apply(target, {
        id: newId(),
        add: { ...guest(n), barcode: `LISTED-${n % 5}` },
        extras: { order: `A-${n % 3}`, fields: { Seat: `${n}` } },
      })
      const refund = pick([{ kind: 'refunded', at: '2026-01-01T00:00:00Z' }, null], n)
      applier.apply(target, {
        id: passOf({ parts }, n).id,
        refund,
        listing: { source: 'shop', key: `${n}`, said: guest(n) },
      })
      applier.apply(target, { id: passOf({ parts }, 0).id, status: pick(['suspended', 'valid', 'valid'], n) })
    },
    async callTheRoll(kiosk, n) {
      const path = `/v1/events/${event.id}/roll-calls`
      const { id = ABSENT.id } = await call(kiosk, 'POST', path, {})
      const passId = passOf(kiosk, n).id
      await call(kiosk, 'POST', `${path}/${id}/ticks`, { ticks: [{ id: newId(), passId, safe: n % 3 > 0 }] })
      const missing = [[passId, `${n}`]]
      kiosk.parts.journal.write('roll-call.missed', 'main', { eventId: event.id, rollCallId: id, missing })
      if (n % 2) await call(kiosk, 'POST', `${path}/${id}/end`, {})
    },
    async sell(kiosk, n) {
      const prices = [{ name: 'Standard', amount: n % 50 }]
      await call(kiosk, 'PUT', `/v1/events/${event.id}/prices`, {
        currency: 'EUR',
        doorMaySell: true,
        prices,
      })
      const sale = { id: `sale ${n % 7}`, price: 'Standard', method: 'cash' }
      await call(kiosk, 'POST', `/v1/locks/${event.lockId}/sales`, sale)
      // Written directly too, since the door may refuse every sale.
      const deed = { id: `sale ${n % 3}`, at: n, by: `Seller ${n}` }
      const place = { eventId: event.id, lockId: event.lockId, verdictId: newId() }
      const paid = { ...prices[0], currency: 'EUR', method: 'card' }
      kiosk.parts.journal.write('sale.made', 'main', { ...deed, ...place, ...paid })
      kiosk.parts.journal.write('sale.taken-back', 'main', deed)
    },
    change: onPass('PUT', '', guest),
    changeExtras: onPass('PATCH', '', (n) => ({
      order: pick(['A-1', 'A-2', null], n),
      fields: { [pick(['Seat', 'Diet'], n)]: pick(['One', 'Two', null], n >> 1) },
      lists: pick([['Press'], ['press', 'Crew'], []], n >> 2),
    })),
    selfCheckIn: (kiosk, n) =>
      call(kiosk, 'PUT', `/v1/events/${event.id}/self-check-in`, {
        enabled: n % 2 === 0,
        proof: pick(['email', 'order'], n >> 1),
      }),
    async list(kiosk, n) {
      const path = `/v1/events/${event.id}/lists/${pick(['Press', 'press', 'Crew'], n)}`
      await call(kiosk, 'PUT', path, pick([{ quota: 50 + (n % 9) }, { until: '2099-01-01T23:00' }], n))
      const { url } = await call(kiosk, 'POST', `${path}/link`, {})
      const authorization = `Bearer ${url.split('#')[1]}`
      await kiosk.api.call('POST', '/list-owner/guests', { name: `Guest ${n}` }, { authorization })
      if (n % 5 === 0) await call(kiosk, 'DELETE', path)
    },
    async source(kiosk, n) {
      const [known] = (await call(kiosk, 'GET', `/v1/events/${event.id}/sources`))?.items ?? []
      if (known)
        return call(kiosk, n % 4 ? 'PATCH' : 'DELETE', `/v1/sources/${known.id}`, { name: `Shop ${n}` })
      const value = { id: newId(), eventId: event.id, kind: 'url', url: kiosk.url, paused: true }
      kiosk.parts.journal.write('source.saved', 'main', { id: value.id, value })
    },
    async teach(kiosk, n) {
      const path = `/v1/events/${event.id}/wrappings`
      const { id } = await call(kiosk, 'POST', path, {
        places: [{ part: { kind: 'text' }, before: `T${n % 3}` }],
      })
      if (n % 2) await call(kiosk, 'DELETE', `${path}/${id}`)
    },
    note: onPass('PUT', '/note', (n) => ({ text: `Note ${n}` })),
    setStatus: onPass('POST', '/status', (n) => ({
      status: pick(['valid', 'suspended', 'valid', 'revoked', 'valid'], n),
    })),
    signAsDid: ({ parts: { keyring } }) =>
      keyring.dids.of('main', keyring.current('main', 'credentials').key),
    reissue: onPass('POST', '/reissue', () => ({})),
    erase: onPass('DELETE', '/personal-data'),
    bind({ parts }, n) {
      const { id } = passOf({ parts }, n)
      const { generation } = parts.passStates.get('main', id)
      parts.passStates.bindToWallet('main', { id, generation, holder: `wallet-${n % 3}` })
    },
    mail: ({ parts }, n) =>
      new MailedPasses(parts).record('main', passOf({ parts }, n).id, n % 2, `${n}@guest.test`),
    application({ parts }, n) {
      // Under the id of a pass, so that some are erased.
      const { id } = passOf({ parts }, n)
      const [ledger, names] = [new Ledger(parts), { id, subject: id, manifestId: 'press', eventId: event.id }]
      ledger.receive('main', { ...names, receivedAt: n, evidence: [{ claims: { n } }] })
      ledger.decide('main', names, n % 3 === 0, 'hand', { reason: `Reason ${n}` })
    },
    scan: (kiosk, n) =>
      call(kiosk, 'POST', `/v1/locks/${lockOf(kiosk, n).id}/scans`, {
        code: passOf(kiosk, n).barcode ?? 'JUNK',
      }),
    checkIn: (kiosk, n) =>
      call(kiosk, 'POST', `/v1/locks/${lockOf(kiosk, n).id}/check-ins`, {
        passId: passOf(kiosk, n).id,
        direction: pick(['in', 'in', 'out'], n),
      }),
    answer({ parts }, n) {
      const step = { id: 'step', kind: pick(['waiver', 'payment'], n), text: `Text ${n % 3}`, amount: n }
      const place = { eventId: event.id, lockId: event.lockId, passId: passOf({ parts }, n).id }
      const taking = { ...place, at: n, by: 'Ada', byGuest: false }
      parts.answerLog.keep('main', taking, { taken: [{ step, answer: 'cash' }], standing: [] }, newId())
    },
    admitHolder({ parts }, n) {
      const holder = { id: pick(['h', 'i'], n).repeat(16), name: `Member ${n}` }
      parts.guestList.save('main', { ...holder, eventId: event.id, issuedAt: 1 + n, barcodeGeneration: 0 })
      const place = { lockId: event.lockId, eventId: event.id, area: '', day: `2026-01-0${1 + (n % 2)}` }
      const verdict = { id: newId(), at: parts.clock(), decision: 'admit', reason: 'ok', direction: 'in' }
      const relied = [{ listId: 'list', idx: n }]
      parts.verdictLog.record(
        'main',
        { ...place, ...verdict, passId: holder.id, relied },
        { subject: holder.id, data: 'Late' },
      )
    },
    undo(kiosk, n) {
      const admits = kiosk.parts.store.all(
        "SELECT id, pass_id FROM verdicts WHERE decision = 'admit' ORDER BY stamp",
      )
      const { id, pass_id } = pick(admits, n) ?? { ...ABSENT, pass_id: ABSENT.id }
      return call(kiosk, 'POST', `/v1/passes/${pass_id}/undo`, { verdictId: id })
    },
    async handIn(kiosk, n) {
      const phone = await enrolledPhone(kiosk, event)
      const pass = passOf(kiosk, n)
      const [asked, late] = [phone.admit(pass), phone.admit(pass, { at: kiosk.clock() - n * 1000 })]
      await phone.api.call('POST', `/v1/locks/${event.lockId}/scans`, { code: 'JUNK', scanId: asked.id })
      await phone.handIn([late, asked, phone.deed('unknown')])
      const { items } = await call(kiosk, 'GET', `/v1/phones/${phone.id}/held`)
      await call(kiosk, 'POST', `/v1/phones/${phone.id}/held/discard`, { ids: [items[0].id] })
    },
    checkEveryoneOut: (kiosk) => call(kiosk, 'POST', `/v1/events/${event.id}/check-outs`, {}),
    click: (kiosk, n) =>
      call(kiosk, 'POST', `/v1/locks/${lockOf(kiosk, n).id}/counts`, {
        change: (n % 7) - 2,
        id: `c${n % 40}`,
      }),
    correctCount: (kiosk, n) =>
      call(kiosk, 'POST', `/v1/locks/${lockOf(kiosk, n).id}/count-corrections`, {
        inside: n % 9,
        reason: 'Counted',
      }),
    addEvent: ({ api }) => newEvent(api),
    changeEvent: ({ parts }, n) =>
      parts.events.update('main', event.id, pick([{ name: `Ball ${n}` }, { dayEndsAt: `0${n % 9}:00` }], n)),
    addLock: (kiosk, n) => call(kiosk, 'POST', `/v1/events/${event.id}/locks`, { name: `Door ${n}` }),
    changeLock: (kiosk, n) =>
      call(
        kiosk,
        'PATCH',
        `/v1/locks/${lockOf(kiosk, n).id}`,
        pick([{ name: `Gate ${n}` }, { rules: { reentry: true } }], n),
      ),
    removeLock: (kiosk, n) => call(kiosk, 'DELETE', `/v1/locks/${lockOf(kiosk, n).id}`),
    async addLockKey(kiosk) {
      const lock = await call(kiosk, 'POST', '/v1/locks', { name: 'Members', credentialQuery: MEMBER_QUERY })
      await call(kiosk, 'POST', `/v1/locks/${lock.id}/keys`, {})
    },
    scheduleErasure: (kiosk, n) =>
      call(kiosk, 'PUT', `/v1/events/${event.id}/erasure/schedule`, {
        lastDay: '2099-01-01',
        afterDays: 1 + (n % 30),
      }),
    hire: ({ parts }, n) =>
      parts.accounts.staff.save('main', { id: newId(), name: `Staff ${n}`, role: 'door', password }),
    changeStaff: (kiosk, n) =>
      call(
        kiosk,
        'PATCH',
        `/v1/staff/${one(kiosk.parts.accounts.staff, n).id}`,
        pick([{ name: `Aide ${n}` }, { role: 'desk' }], n),
      ),
    startScreen: (kiosk) => call(kiosk, 'POST', '/v1/kiosk-sessions', {}),
    dismiss: (kiosk, n) => call(kiosk, 'DELETE', `/v1/staff/${one(kiosk.parts.accounts.staff, n).id}`),
    addClient: (kiosk, n) =>
      call(kiosk, 'POST', '/client', { clientId: `shop-${n % 2}`, roles: ['door:read'] }),
    rotateClient: (kiosk, n) => call(kiosk, 'POST', `/client/shop-${n % 2}/rotate-secret`, {}),
    removeClient: (kiosk, n) => call(kiosk, 'DELETE', `/client/shop-${n % 2}`),
    addTenant: (kiosk, n) => call(kiosk, 'POST', '/tenant', { id: `club-${n % 3}` }),
    endTenant: (kiosk, n) => call(kiosk, 'DELETE', `/tenant/club-${n % 3}`),
    nameVenue: (kiosk, n) => call(kiosk, 'PATCH', '/v1/venue', { name: `Hall ${n}` }),
    layOut: (kiosk, n) =>
      call(kiosk, 'PUT', `/v1/events/${event.id}/layouts/badge`, {
        face: { width: 62, height: 29 },
        items: [{ shows: 'field', label: `Field ${n % 3}`, x: n % 9, y: 0, width: 30, height: 9 }],
      }),
    setLogo: (kiosk, n) =>
      n % 2 ? call(kiosk, 'DELETE', '/v1/branding/logo') : call(kiosk, 'PUT', '/v1/branding/logo', PNG),
    setImage: (kiosk, n) =>
      n % 2 ? call(kiosk, 'DELETE', '/storage/a.png') : call(kiosk, 'POST', '/storage?name=a.png', PNG),
    trust: (kiosk, n) =>
      call(kiosk, 'POST', '/v1/trusted-issuers', { name: `Club ${n}`, certificate: root.pem }),
    distrust: (kiosk, n) =>
      call(kiosk, 'DELETE', `/v1/trusted-issuers/${one(kiosk.parts.trustedIssuers.records, n).id}`),
    addContext: (kiosk, n) =>
      call(kiosk, 'POST', '/v1/contexts', {
        url: `https://club.example/v${n % 3}`,
        document: { '@context': { '@vocab': `urn:${n}#` } },
      }),
    // Of an issuer that nobody trusts, so nothing is fetched.
    meetList: ({ parts }, n) =>
      parts.keptLists.meet({ tenant: 'main', issuerId: ABSENT.id, uri: `urn:list:${n % 3}` }),
    rotateWebhookSecret: (kiosk) => call(kiosk, 'POST', '/v1/webhooks/secret/rotate', {}),
    shareHosts: (kiosk, n) => call(kiosk, 'PUT', '/v1/webhooks/private-hosts', { hosts: [`crm-${n}.test`] }),
    setIssuance: (kiosk, n) =>
      call(kiosk, 'POST', '/issuer-management/issuance', { display: [{ name: `Hall ${n}`, locale: 'en' }] }),
    askFor: (kiosk, n) =>
      call(kiosk, 'POST', '/presentation-management', {
        id: 'member',
        description: `${n}`,
        dcql_query: MEMBER_QUERY,
      }),
    configure: (kiosk, n) => configure(kiosk, 'member', { claims: { level: `${n}` } }),
    sign: ({ parts }) => parts.signers.current('main', 'credentials'),
    async keepMember(kiosk, n) {
      const issue = (number) =>
        kiosk.parts.cardKeeping.keeper.issued({
          tenant: 'main',
          session: newId(),
          designId: 'club',
          claims: { name: 'Member ' + n, member_number: number },
        })
      issue('0' + (n % 3))
      issue('kept' + n)
      await configure(kiosk, 'club')
      await call(kiosk, 'POST', '/v1/card-designs/club/members', {
        claims: { name: 'Added', member_number: '0a' + (n % 2) },
      })
      const { items } = await call(kiosk, 'GET', '/v1/card-designs/club/members?q=0')
      const path = '/v1/members/' + (pick(items, n) ?? ABSENT).id
      await call(kiosk, 'PUT', path + '/status', { status: 'valid' })
      await call(
        kiosk,
        ...pick(
          [
            ['POST', path + '/renewals', {}],
            ['DELETE', path],
          ],
          n,
        ),
      )
    },
    markCredential: ({ parts }, n) =>
      parts.ownLists.mark('main', {
        entries: [{ subject: 'card', listId: 'list', idx: n % 2 }],
        status: n % 3,
      }),
    async markAnomaly(kiosk, n) {
      const { items } = await call(kiosk, 'GET', '/v1/anomalies')
      await call(kiosk, 'POST', `/v1/anomalies/${(pick(items, n) ?? ABSENT).id}/seen`, {
        remark: `Seen ${n}`,
      })
    },
    describeKiosk({ parts: { fleet } }, n) {
      fleet.directory.name(pick(lost, n), `Kiosk ${n}`)
      fleet.directory.publish(pick(lost, n), [`urn:kiosk:${n}`])
      fleet.directory.appoint('host', pick(lost, n))
      fleet.members.successions.tell({ former: pick(lost, n), heir: pick(lost, n + 1), lastSeq: n })
    },
    removeKiosk: ({ parts }, n) =>
      parts.fleet.members.remove({
        kiosk: pick(lost, n),
        at: parts.clock(),
        passes: pick(['keep', 'revoke'], n >> 1),
        lastSeq: n,
      }),
    // Its guest is in an event of its own, so that no table ends up empty by chance.
    async watch(kiosk, n) {
      const kept = await call(kiosk, 'POST', '/v1/watchlist', { name: 'Banned' })
      const { items } = await call(kiosk, 'GET', '/v1/watchlist')
      const path = `/v1/watchlist/${items.at(-1).id}`
      await call(
        kiosk,
        'PATCH',
        path,
        pick([{ note: `Note ${n}` }, { name: `Banned ${n}` }, { email: null }], n),
      )
      await call(kiosk, pick(['PUT', 'DELETE'], n), `${path}/namesakes/${passOf(kiosk, n).id}`)
      const namesake = await (await newEvent(kiosk.api)).issue()
      await call(kiosk, 'PUT', `/v1/watchlist/${kept.id}/namesakes/${namesake.id}`)
      if (n % 4 === 1 && items.length > 1) await call(kiosk, 'DELETE', path)
    },
    async tellHost(kiosk) {
      const office = await newEvent(kiosk.api)
      await call(kiosk, 'PUT', `/v1/events/${office.id}/hosts`, { field: 'Host' })
      const { name } = await call(kiosk, 'GET', '/v1/me')
      const visitor = await office.issue({ fields: { Host: name } })
      await call(kiosk, 'POST', `/v1/host-notices/${(await office.scan(visitor.code)).id}/seen`, {})
    },
    async eraseOneAndMailAnother(kiosk, n) {
      const other = await newEvent(kiosk.api)
      await call(
        kiosk,
        'DELETE',
        `/v1/passes/${(await other.issue({ barcode: `ERASED-${n}` })).id}/personal-data`,
      )
      new MailedPasses(kiosk.parts).record('main', (await other.issue()).id, 0, 'kept@guest.test')
    },
    inertRecords({ parts }, n) {
      for (const kind of INERT_RECORDS)
        parts.journal.write(`${kind}.saved`, 'unused', { ...ABSENT, value: n % 2 ? null : ABSENT })
    },
  }
}
