import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { vi } from 'vitest'
import { freePort } from '../e2e/support/server.ts'
import { getOverTls, newAuthority } from './tls.ts'

export const hasPebble = ['pebble', 'pebble-challtestsrv'].every((tool) => !spawnSync(tool, ['-h']).error)

/** A real ACME server that validates against a real DNS server, both on loopback. It demands an external account. */
export async function startPebble() {
  const folder = mkdtempSync(join(tmpdir(), 'gatehouse-pebble-'))
  const [port, management, dnsPort, dnsManagement] = await Promise.all([1, 2, 3, 4].map(freePort))
  const at = (port) => `127.0.0.1:${port}`
  const write = (name, content) => (writeFileSync(join(folder, name), content), join(folder, name))
  const authority = await newAuthority()
  const own = await authority.issue(['127.0.0.1'])
  const externalAccount = { kid: 'venue', hmacKey: Buffer.alloc(32, 7).toString('base64url') }
  const pebble = {
    listenAddress: at(port),
    managementListenAddress: at(management),
    certificate: write('cert.pem', own.chain),
    privateKey: write('key.pem', own.key),
    externalAccountBindingRequired: true,
    externalAccountMACKeys: { venue: externalAccount.hmacKey },
  }
  const env = { ...process.env, PEBBLE_VA_NOSLEEP: '1', PEBBLE_AUTHZREUSE: '0', PEBBLE_WFE_NONCEREJECT: '0' }
  const dnsOnly = [
    '-http01=',
    '-https01=',
    '-tlsalpn01=',
    `-dns01=${at(dnsPort)}`,
    `-management=${at(dnsManagement)}`,
  ]
  const config = write('config.json', JSON.stringify({ pebble }))
  const children = [
    spawn('pebble-challtestsrv', dnsOnly, { stdio: 'ignore' }),
    spawn('pebble', ['-config', config, '-dnsserver', at(dnsPort)], { env, stdio: 'ignore' }),
  ]
  function stop() {
    for (const child of children) child.kill('SIGKILL')
    rmSync(folder, { recursive: true, force: true })
  }
  const dns = (action, body) =>
    fetch(`http://${at(dnsManagement)}/${action}`, { method: 'POST', body: JSON.stringify(body) })
  async function rootOnceUp() {
    await dns('clear-txt', { host: 'up.test.' })
    await getOverTls({ port, ca: authority.root, path: '/dir' })
    return (await getOverTls({ port: management, ca: authority.root, path: '/roots/0' })).body
  }
  const root = await vi.waitFor(rootOnceUp, 25_000).catch((error) => {
    stop()
    throw error
  })
  return {
    root,
    stop,
    settings: {
      agreeToTerms: true,
      directoryUrl: `https://${at(port)}/dir`,
      directoryRoot: authority.root,
      dnsServer: at(dnsPort),
      externalAccount,
    },
    setTxt: (name, value) => dns('set-txt', { host: `${name}.`, value }),
    clearTxt: (name) => dns('clear-txt', { host: `${name}.` }),
    setCname: (name, target) => dns('set-cname', { host: `${name}.`, target: `${target}.` }),
  }
}
