import { notFound } from '../../base/errors.ts'
import type { Scope } from '../../base/http.ts'
import { serve } from '../../base/serve.ts'
import type { GuestList } from '../guest-list.ts'

export function issuedPassRoutes(scope: Scope, guestList: GuestList, isKiosk: (id: string) => boolean): void {
  serve(scope, 'GET /v1/venue/kiosks/:id/passes', ({ params: { id } }) => {
    if (!isKiosk(id)) throw notFound('kiosk')
    return { passesIssued: guestList.countIssuedBy(id) }
  })
}
