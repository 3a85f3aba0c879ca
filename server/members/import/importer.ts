import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Principal } from '../../../shared/access/access.ts'
import { MINUTE } from '../../../shared/base/clock.ts'
import { designedClaims } from '../../../shared/issuer/designed-claims.ts'
import type { MemberImport, MemberMapping } from '../../../shared/members/members.ts'
import { ApiError } from '../../base/errors.ts'
import type { JsonObject } from '../../base/json.ts'
import { runOnThread, workerFile } from '../../base/workers.ts'
import type { Core } from '../../door/core.ts'
import { refusal } from '../../guest-lists/refusals.ts'
import type { Members } from '../members.ts'
import type { Register } from '../register.ts'
import type { Change } from './plan.ts'

const MAX_WAITING = 4

interface Upload {
  /** They must begin at the start of their ArrayBuffer, which the thread takes over. */
  bytes: Uint8Array<ArrayBuffer>
  designId: string
  dryRun: boolean
  sheet?: string
  mapping?: MemberMapping
}

export interface Job extends Upload {
  tenant: string
  database: string
  /** The design's. */
  claims: JsonObject
}

export interface Planned {
  report: MemberImport
  slices: string[]
}

type Parts = Core & { register: Register; members: Members; stopping: AbortSignal }

/** Reads a list on a thread, and saves it in slices. One that is cut short is finished by importing it again. */
export class MemberImporter {
  readonly #parts: Parts
  #last: Promise<unknown> = Promise.resolve()
  #waiting = 0

  constructor(parts: Parts) {
    this.#parts = parts
  }

  /** Lists take turns, so that each is compared with what the one before it saved. */
  run(principal: Principal, upload: Upload): Promise<MemberImport> {
    if (this.#waiting >= MAX_WAITING)
      throw new ApiError(503, 'import_busy', 'Other lists are being read. Try again in a moment.')
    this.#waiting++
    const result = this.#last.then(() => this.#run(principal, upload)).finally(() => this.#waiting--)
    this.#last = result.catch(() => undefined)
    return result
  }

  async idle(): Promise<void> {
    await this.#last
  }

  async #run(principal: Principal, upload: Upload): Promise<MemberImport> {
    const { store, register, members, audit, stopping } = this.#parts
    const [{ tenant }, { designId }] = [principal, upload]
    const { report, slices } = await this.#plan(tenant, upload)
    if (slices.length === 0) return report
    for (const { claims } of report.sample) await members.checkClaims(tenant, designId, claims)
    audit.record(principal, { action: 'member.imported', subject: designId })
    for (const slice of slices) {
      stopping.throwIfAborted()
      store.transaction(() => {
        for (const { id, isNew, details } of JSON.parse(slice) as Change[])
          register.save(
            tenant,
            { id, designId, round: isNew ? 1 : undefined },
            { subject: id, data: details },
          )
      })
      await nextTurn()
    }
    return report
  }

  #plan(tenant: string, upload: Upload): Promise<Planned> {
    const { store, configurations, stopping } = this.#parts
    const config = configurations.credentials.get(tenant, upload.designId)
    const claims = designedClaims({ ...config, claims: configurations.staticClaims(tenant, config) })
    return runOnThread<Job, Planned>(
      {
        file: workerFile('./worker', import.meta.url),
        memory: { maxOldGenerationSizeMb: 512, maxYoungGenerationSizeMb: 12 },
        lowPriority: true,
        deadlineMs: 5 * MINUTE,
        overLimit: () => {
          throw refusal('too_much_text')
        },
        transfer: [upload.bytes.buffer],
        signal: stopping,
      },
      { ...upload, tenant, claims, database: store.file },
    )
  }
}
