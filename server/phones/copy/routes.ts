import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Principal } from '../../../shared/access/access.ts'
import { SECOND } from '../../../shared/base/clock.ts'
import { ApiError } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { Core } from '../../door/core.ts'
import { ENDED, type Packet } from './packet.ts'
import type { Subject } from './subject.ts'
import type { DoorName, SubjectFinder } from './subjects.ts'
import type { WaitingPhones } from './waiting.ts'
import type { Question, Reply } from './answering.ts'

type Request = FastifyRequest<{ Params: { id: string } }>

interface Parts extends Core {
  waitingPhones: WaitingPhones
  subjectOf: SubjectFinder
  ask: (questions: Question[]) => Promise<Reply[]>
}

function mayKeepCopy({ kind, roles }: Principal): boolean {
  const isPerson = kind === 'staff' || kind === 'device' || kind === 'visitor'
  return isPerson && roles.includes('door:scan') && roles.includes('guests:read')
}

export function copyRoutes(scope: Scope, parts: Parts): void {
  const { doors, callers, waitingPhones, subjectOf, ask } = parts

  function doorOf({ principal, params }: Request): DoorName {
    const { id } = doors.getShared(principal.tenant, params.id)
    if (!mayKeepCopy(principal))
      throw new ApiError(403, 'forbidden', "Only staff and paired devices keep a door's copy.")
    return { tenant: principal.tenant, lockId: id }
  }

  function isSignedIn(request: Request): boolean {
    const caller = callers.find(request)
    return !!caller && mayKeepCopy(caller)
  }

  async function read(
    request: Request,
    questionOf: (subject: Subject) => Question,
  ): Promise<Packet | undefined> {
    const subject = subjectOf(doorOf(request))
    return subject ? (await ask([questionOf(subject)]))[0] : ENDED
  }

  async function send(request: Request, reply: FastifyReply, packet?: Packet): Promise<Buffer> {
    if (!packet) throw new ApiError(503, 'busy', 'The server is stopping. Try again in 5 s.')
    // The phone may have been signed out while its answer was being made.
    if (!isSignedIn(request)) throw new ApiError(401, 'unauthorized', 'This device has been signed out.')
    const bytes = Buffer.from(packet.bytes.buffer, packet.bytes.byteOffset, packet.bytes.length)
    if (!packet.isZipped) return bytes
    if (!/\bgzip\b/.test(String(request.headers['accept-encoding']))) return promisify(gunzip)(bytes)
    reply.header('content-encoding', 'gzip')
    return bytes
  }

  serve(scope, 'GET /v1/locks/:id/copy', async (request, reply) =>
    send(request, reply, await read(request, (subject) => ({ wants: 'start', subject }))),
  )

  serve(scope, 'GET /v1/locks/:id/copy/pages/:page', async (request, reply) => {
    const { params, query } = request
    const page = Number(params.page)
    const packet = await read(request, (subject) => {
      if (!/^\d+$/.test(params.page))
        throw new ApiError(400, 'invalid_request', 'page: must be a whole number')
      return { wants: 'page', subject, page, cursor: query.cursor }
    })
    return send(request, reply, packet)
  })

  serve(scope, 'GET /v1/locks/:id/copy/changes', async (request, reply) => {
    const { cursor, wait } = request.query
    const isWanted = (): boolean => !reply.raw.destroyed && isSignedIn(request)
    return send(
      request,
      reply,
      await waitingPhones.changes({ ...doorOf(request), cursor, waitMs: wait * SECOND, isWanted }),
    )
  })
}
