import type { DoctorReport } from '../../../shared/operations/doctor.ts'
import type { Feature } from '../../feature/feature.ts'
import { examine, type Examined } from './examine.ts'

export function openDoctor(parts: Examined): Feature {
  // Whoever asks during a check gets its report, so that the database is read through once.
  let running: Promise<DoctorReport> | undefined

  return {
    routes(scope) {
      scope.get(
        '/v1/doctor',
        {
          config: { needs: 'venue:manage', machineWide: true },
          schema: { tags: ['Health and docs'], summary: 'Check this kiosk before doors open' },
        },
        () =>
          (running ??= import('./examine.ts')
            .then(({ examine }) => examine(parts))
            .finally(() => (running = undefined))),
      )
    },
    stop: async () => void (await running?.catch(() => undefined)),
  }
}
