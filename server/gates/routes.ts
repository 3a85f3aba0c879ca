import { MAIN_TENANT } from '../../shared/access/access.ts'
import type { GateChange, GateState } from '../../shared/gates/gates.ts'
import { ApiError } from '../base/errors.ts'
import type { Scope } from '../base/http.ts'
import { serve } from '../base/serve.ts'
import type { Doors } from '../door/doors.ts'
import type { ScannerParts } from '../scanners/index.ts'
import { serialNodeAt } from '../scanners/serial/port-path.ts'
import type { Gates } from './gates.ts'
import { findBoards } from './relays/hid.ts'

interface Parts extends ScannerParts {
  gates: Gates
  doors: Doors
  gateStates(): GateState[]
}

export function gateRoutes(scope: Scope, parts: Parts): void {
  const { gates, doors, loadHid, portClaims } = parts

  async function check({ lockId, relay }: GateChange): Promise<void> {
    if (typeof lockId === 'string') doors.get(MAIN_TENANT, lockId)
    if (!relay || !('path' in relay)) return
    const node = await serialNodeAt(relay.path)
    if (!node) {
      const message = 'relay.path: must be a serial port that is plugged in, such as /dev/ttyUSB0 or COM3'
      throw new ApiError(400, 'not_a_serial_port', message)
    }
    if (portClaims.isScanner(node))
      throw new ApiError(409, 'port_in_list', 'That port is one of the scanners.')
  }

  serve(scope, 'GET /v1/gates', () => ({ items: gates.list() }))

  serve(scope, 'POST /v1/gates', ({ body }) => check(body).then(() => gates.add(body)))

  serve(scope, 'PATCH /v1/gates/:id', ({ params, body }) =>
    check(body).then(() => gates.change(params.id, body)),
  )

  serve(scope, 'DELETE /v1/gates/:id', ({ params }) => gates.remove(params.id))

  serve(scope, 'POST /v1/gates/:id/tests', async ({ params }) => ({ failure: await gates.test(params.id) }))

  serve(scope, 'GET /v1/gate-states', () => ({ items: parts.gateStates() }))

  serve(scope, 'GET /v1/relay-boards', async () => {
    // Where USB cannot be searched, the gate itself says why.
    const boards = await findBoards(loadHid).catch(() => [])
    return { items: boards.map(({ id, channels }) => ({ id, channels })) }
  })
}
