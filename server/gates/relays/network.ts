import { SECOND } from '../../../shared/base/clock.ts'
import type { RelayOf } from '../../../shared/gates/gates.ts'
import { ApiError } from '../../base/errors.ts'
import type { Called, Outbound } from '../../base/outbound.ts'
import { authorizationFor } from './authorization.ts'
import type { Deadline } from './deadline.ts'
import { RelayFault } from './fault.ts'
import type { Relay } from './relay.ts'

const MAX_ANSWER_BYTES = 16_384
const USUAL_USER = 'admin'
/** The relay's own timer runs this much longer than the pulse. It switches off if Gatehouse cannot. */
const SPARE_MS = SECOND

export interface Network {
  outbound: Outbound
  /** Throws if the addresses must not be dialled. */
  check(url: URL, addresses: string[]): void
}

type Extras = { headers?: Record<string, string>; body?: string }

/** One request on a connection of its own. No message names more of the URL than its host. */
async function call(network: Network, url: URL, deadline: Deadline, extras: Extras = {}): Promise<Called> {
  try {
    return await network.outbound.call(url, {
      ...{ headers: {}, ...extras, maxBytes: MAX_ANSWER_BYTES, signal: deadline.signal, isPerishable: true },
      check(...target) {
        network.check(...target)
        deadline.check()
      },
    })
  } catch (error) {
    deadline.check()
    if (!(error instanceof ApiError)) throw error
    throw new RelayFault(error.code === 'unreachable' ? 'no_answer' : 'refused', error.message)
  }
}

const wrongPassword = (): RelayFault =>
  new RelayFault('wrong_password', 'The relay asks for another password.')

function textOf({ status, body }: Called): string {
  if (status === 401 || status === 403) throw wrongPassword()
  if (status < 200 || status > 299) throw new RelayFault('refused', `The relay answered ${status}.`)
  return body?.toString() ?? ''
}

/** A router's page also answers 200, so the relay must say how it stands. */
function requireState(said: boolean | undefined, wanted?: boolean): void {
  if (said === undefined) throw new RelayFault('refused', 'The answer is not from such a relay.')
  if (wanted !== undefined && said !== wanted) throw new RelayFault('refused', 'The relay did not switch.')
}

/** Every generation of Shelly has `/relay/N`, counted from 0, with a timer that switches back. */
export function shellyRelay(settings: RelayOf<'shelly'>, pulseMs: number, network: Network): Relay {
  const { host, channel, user = USUAL_USER, password } = settings
  const timer = Math.ceil((pulseMs + SPARE_MS) / SECOND)

  async function ask(query: string, deadline: Deadline, wanted?: boolean): Promise<void> {
    const uri = `/relay/${channel - 1}${query}`
    const url = new URL(uri, `http://${host}`)
    let answer = await call(network, url, deadline)
    // A relay that asks for the password has not switched, so this is no second pulse.
    if (answer.status === 401 && password) {
      const authorization = authorizationFor(answer.headers['www-authenticate'] ?? '', uri, {
        user,
        password,
      })
      answer = await call(network, url, deadline, { headers: { authorization } })
    }
    const said = /"ison"\s*:\s*(true|false)/.exec(textOf(answer))?.[1]
    requireState(said ? said === 'true' : undefined, wanted)
  }

  return {
    set: (on, deadline) => ask(on ? `?turn=on&timer=${timer}` : '?turn=off', deadline, on),
    probe: (deadline) => ask('', deadline),
  }
}

export function tasmotaRelay(settings: RelayOf<'tasmota'>, pulseMs: number, network: Network): Relay {
  const { host, channel, user = USUAL_USER, password } = settings
  const login = password ? `user=${encodeURIComponent(user)}&password=${encodeURIComponent(password)}&` : ''
  let hasTimer = false

  async function command(text: string, deadline: Deadline): Promise<string> {
    const url = new URL(`/cm?${login}cmnd=${encodeURIComponent(text)}`, `http://${host}`)
    const answer = textOf(await call(network, url, deadline))
    // Older versions say so with the status 200.
    if (answer.includes('Need user=')) throw wrongPassword()
    return answer
  }

  async function power(argument: string, deadline: Deadline, wanted?: boolean): Promise<void> {
    const said = /"POWER\d*"\s*:\s*"(ON|OFF)"/.exec(
      await command(`Power${channel}${argument}`, deadline),
    )?.[1]
    requireState(said ? said === 'ON' : undefined, wanted)
  }

  return {
    async set(on, deadline) {
      await power(on ? ' On' : ' Off', deadline, on)
      if (on || hasTimer) return
      // Up to 111, PulseTime counts tenths of a second. A gate is switched off before its first pulse.
      await command(`PulseTime${channel} ${Math.ceil((pulseMs + SPARE_MS) / 100)}`, deadline)
      hasTimer = true
    },
    probe: (deadline) => power('', deadline),
  }
}

export function urlRelay({ method, ...urls }: RelayOf<'url'>, network: Network): Relay {
  return {
    async set(on, deadline) {
      const url = on ? urls.on : urls.off
      if (url) textOf(await call(network, new URL(url), deadline, method === 'POST' ? { body: '' } : {}))
    },
    // Any request to an unknown controller might open it.
    probe: () => Promise.resolve(),
  }
}
