import type { DoctorReport } from '../../../shared/operations/doctor.ts'
import { serve } from '../../base/serve.ts'
import type { Feature } from '../../feature/feature.ts'
import type { Examined } from './examine.ts'

export function openDoctor(parts: Examined): Feature {
  // Whoever asks during a check gets its report, so that the database is read through once.
  let running: Promise<DoctorReport> | undefined

  return {
    routes(scope) {
      serve(
        scope,
        'GET /v1/doctor',
        () =>
          (running ??= import('./examine.ts')
            .then(({ examine }) => examine(parts))
            .finally(() => (running = undefined))),
      )
    },
    stop: async () => void (await running?.catch(() => undefined)),
  }
}
