// Stand-ins for relays, written from their protocols.
import { spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { setTimeout } from 'node:timers/promises'

/** The far end of a serial cable: a real pty, linked at `path`. */
export async function serialBoard(path) {
  const socat = spawn('socat', ['-u', `PTY,link=${path},rawer,ignoreeof`, 'STDOUT'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  let hex = ''
  socat.stdout.on('data', (bytes) => (hex += bytes.toString('hex')))
  while (!existsSync(path) && socat.exitCode === null) await setTimeout(10)
  return {
    output: socat.stdout,
    commands: () => hex.match(/.{8}/g) ?? [],
    async unplug() {
      if (socat.kill()) await once(socat, 'exit')
    },
  }
}

/** A server on loopback. `answer` gives `[status, body, headers]`, or nothing to leave the request hanging. */
export async function networkRelay(answer: (url, request) => unknown = () => [200, {}]) {
  const heard = []
  const server = createServer((request, response) => {
    heard.push(request.url)
    const answered = answer(new URL(request.url, 'http://relay'), request)
    if (answered) response.writeHead(answered[0], answered[2]).end(JSON.stringify(answered[1]))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const host = `127.0.0.1:${server.address().port}`
  return {
    ...{ server, host, heard },
    relay: { kind: 'url', on: `http://${host}/on`, off: `http://${host}/off` },
    pulses: () => heard.filter((url) => url.startsWith('/on')).length,
    close: () => void server.close().closeAllConnections(),
  }
}

const sha256 = (text) => createHash('sha256').update(text).digest('hex')

function isDigestRight(authorization, uri, password) {
  const said = Object.fromEntries([...authorization.matchAll(/(\w+)="?([^",]+)/g)].map(([, ...pair]) => pair))
  const secret = sha256(`admin:shellypro1-aa:${password}`)
  return said.response === sha256(`${secret}:60dc59c6:${said.nc}:${said.cnonce}:auth:${sha256(`GET:${uri}`)}`)
}

export function shelly(password, generation, switched) {
  let ison = false
  const challenge =
    generation === 1
      ? 'Basic realm="shelly1"'
      : 'Digest qop="auth", realm="shellypro1-aa", nonce="60dc59c6", algorithm=SHA-256'
  return ({ searchParams }, { url, headers: { authorization = '' } }) => {
    const isRight =
      generation === 1
        ? authorization === `Basic ${btoa(`admin:${password}`)}`
        : isDigestRight(authorization, url, password)
    if (!isRight) return [401, {}, { 'www-authenticate': challenge }]
    if (searchParams.has('turn')) {
      ison = searchParams.get('turn') === 'on'
      switched.push(url)
    }
    return [200, { ison }]
  }
}

export function tasmota(password, commands) {
  let power = 'OFF'
  return ({ searchParams }) => {
    if (searchParams.get('user') !== 'admin' || searchParams.get('password') !== password)
      return [200, { WARNING: 'Need user=<username>&password=<password>' }]
    const [command, value] = searchParams.get('cmnd').split(' ')
    if (value) commands.push(`${command} ${value}`)
    if (command.startsWith('PulseTime')) return [200, { [command]: { Set: Number(value), Remaining: 0 } }]
    power = value?.toUpperCase() ?? power
    return [200, { [command.toUpperCase()]: power }]
  }
}

/** In place of node-hid: a board with two relays, beside another device with the same USB ids. */
export function hidBoard() {
  const reports = []
  let states = 0
  const handle = {
    async sendFeatureReport(report) {
      reports.push(Buffer.from(report).toString('hex'))
      const bit = (1 << (report[2] - 1)) & 0b11
      states = report[1] === 0xff ? states | bit : states & ~bit
    },
    getFeatureReport: async () => Buffer.from([0, ...Buffer.from('BITFT'), 0, 0, states]),
    close: async () => {},
  }
  const ids = { vendorId: 0x16c0, productId: 0x05df }
  const library = {
    devicesAsync: async () => [
      { ...ids, product: 'DigiUSB', path: 'other' },
      { ...ids, product: 'USBRelay2', path: 'board' },
    ],
    HIDAsync: { open: async (path) => (path === 'board' ? handle : undefined) },
  }
  return { reports, loadHid: async () => library }
}
