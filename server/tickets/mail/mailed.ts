import type { GuestList } from '../../passes/guest-list.ts'
import type { PassStates } from '../../passes/pass-states.ts'
import type { Recorder } from '../../store/journal.ts'
import type { Storage } from '../../store/storage.ts'
import { MAIL_JOB } from './waiting-elsewhere.ts'

/** Which passes have gone out, from any computer. A reissue or another address makes a pass unsent again. */
export class MailedPasses {
  readonly #storage: Storage
  readonly #record: Recorder<{ id: string; generation: number; at: number }, string>

  constructor(parts: Storage & { guestList: GuestList; passStates: PassStates }) {
    const { store, journal, guestList, passStates } = (this.#storage = parts)
    this.#record = journal.define(
      'pass.mailed',
      ({ origin, tenant, body: { id, generation, at }, personal }, stamp) => {
        store.run(
          `INSERT INTO mailed_passes VALUES (@id, @generation, @at)
         ON CONFLICT DO UPDATE SET generation = @generation, sent_at = @at WHERE (@generation, @at) > (generation, sent_at)`,
          { id, generation, at },
        )
        if (personal) {
          store.run(
            `INSERT INTO mailed_addresses VALUES (@id, lower(@address), @stamp)
             ON CONFLICT DO UPDATE SET address = excluded.address, stamp = @stamp WHERE @stamp > stamp`,
            { id, address: personal.data, stamp },
          )
        }
        if (origin === journal.origin) return
        // A mail that waits here is a duplicate, unless the pass or its address has changed since.
        if (generation < passStates.get(tenant, id).generation || stamp < guestList.stampOf(id)) return
        const sql = "DELETE FROM outbox WHERE subject = ? AND kind = ? AND tenant = ? AND state <> 'sent'"
        store.run(sql, id, MAIL_JOB, tenant)
      },
    )
    journal.erasing.listen((id) => store.run('DELETE FROM mailed_addresses WHERE pass_id = ?', id))
  }

  record(tenant: string, id: string, generation: number, address?: string): void {
    const at = Math.floor(this.#storage.clock())
    this.#record(tenant, { id, generation, at }, address ? { subject: id, data: address } : undefined)
  }

  sentAt(passId: string, generation: number): number | undefined {
    return this.#storage.store.get<{ sent_at: number }>(
      'SELECT sent_at FROM sent_passes WHERE pass_id = ? AND generation = ?',
      passId,
      generation,
    )?.sent_at
  }
}
