import type { DoctorReport } from '../../../shared/operations/doctor.ts'
import type { Feature } from './feature.ts'

export const doctor: Feature = (parts) => {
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
          (running ??= import('../../operations/doctor/examine.ts')
            .then(({ examine }) => examine(parts))
            .finally(() => (running = undefined))),
      )
    },
    stop: async () => void (await running?.catch(() => undefined)),
  }
}
