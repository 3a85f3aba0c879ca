import { IdParams } from '../../../shared/base/fields.ts'
import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import type { GuestList } from '../guest-list.ts'

export function issuedPassRoutes(scope: Scope, guestList: GuestList, isKiosk: (id: string) => boolean): void {
  scope.get(
    '/v1/venue/kiosks/:id/passes',
    {
      config: { needs: 'venue:manage', machineWide: true },
      schema: { params: IdParams, tags: ['Kiosks'], summary: 'How many passes a kiosk has issued' },
    },
    ({ params: { id } }) => {
      if (!isKiosk(id)) throw notFound('kiosk')
      return { passesIssued: guestList.countIssuedBy(id) }
    },
  )
}
