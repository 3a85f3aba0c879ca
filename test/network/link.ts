import { execFileSync } from 'node:child_process'
import { findProgram } from './host.ts'

export const KIOSK_ADDRESS = '192.168.77.1'
const PHONE_ADDRESS = '192.168.77.2'
/** The kiosk takes an interface called veth for a container's, and would not offer its address. */
const DEVICE = 'wlan0'
const TLS_HANDSHAKE = 0x16

/** The Wi-Fi between two hosts, with no internet. Packets vanish on arrival, so their sender is told nothing. */
export class Link {
  #kiosk
  #phone

  constructor(kiosk, phone) {
    this.#kiosk = kiosk
    this.#phone = phone
    // Made from here, where both process ids are known, with each end born in its host.
    const end = (host) => ['name', DEVICE, 'netns', `${host.pid}`]
    execFileSync(findProgram('ip'), ['link', 'add', ...end(kiosk), 'type', 'veth', 'peer', ...end(phone)])
    plugIn(kiosk, KIOSK_ADDRESS)
    plugIn(phone, PHONE_ADDRESS)
    // Without a route out, a browser holds itself to be offline.
    phone.run('ip', ['route', 'add', 'default', 'via', KIOSK_ADDRESS])
  }

  /** This share of the packets, in each direction. */
  lose(percent) {
    for (const host of [this.#kiosk, this.#phone])
      dropAt(host, `numgen random mod 100 offset 1 <= ${percent}`)
  }

  /** Requests arrive, and their answers do not. Handshakes pass, since WebKitGTK makes one for each POST. */
  loseAnswers() {
    dropAt(this.#phone, `meta l4proto tcp @ih,0,8 != ${TLS_HANDSHAKE}`)
  }

  cut() {
    this.lose(100)
  }

  restore() {
    this.lose(0)
  }

  /** How many packets were lost so far. */
  get lost() {
    const lostAt = (host) => /packets (\d+)/.exec(host.run('nft', ['list counter inet air lost']))[1]
    return Number(lostAt(this.#kiosk)) + Number(lostAt(this.#phone))
  }
}

function plugIn(host, address) {
  const commands = [
    // An IPv6 address would come a moment late, and Chromium drops its requests when the network changes.
    `link set ${DEVICE} addrgenmode none`,
    `address add ${address}/24 dev ${DEVICE}`,
    // One segment to a packet, as on the air. Otherwise up to 64 KB arrive or vanish as one.
    `link set ${DEVICE} gso_max_segs 1 up`,
  ]
  host.run('ip', ['-batch', '-'], commands.join('\n'))
  const rules = [
    'table inet air',
    'counter inet air lost',
    'chain inet air arrivals { type filter hook input priority 0; }',
  ]
  host.run('nft', [rules.map((rule) => `add ${rule}`).join('; ')])
}

/** By nftables, since many kernels come without netem. */
function dropAt(host, packets) {
  const rule = `iifname ${DEVICE} ${packets} counter name lost drop`
  host.run('nft', [`flush chain inet air arrivals; add rule inet air arrivals ${rule}`])
}
