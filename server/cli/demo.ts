import { parseArgs } from 'node:util'
import QRCode from 'qrcode'
import { hasDisplay, openInBrowser } from '../../electron/launch/desktop.ts'
import { EXPECTED, INSIDE, REVOKED } from '../demo/guests.ts'
import { type Demo, startDemo } from '../demo/index.ts'
import { parsePort } from './serve.ts'
import { print } from './terminal.ts'

async function welcome({ url, password, data }: Demo): Promise<string> {
  return `A made-up venue is open at ${url}/admin
Sign in as admin, desk or door, with the password ${password}

  Dashboard      ${url}/admin/dashboard
  Front desk     ${url}/desk
  Kiosk screen   ${url}/kiosk?try   (as admin, it offers a sample pass to get in with)

Type these codes or names into the desk's search:

  ${EXPECTED.barcode}   ${EXPECTED.name} is still expected
  ${INSIDE.barcode}   ${INSIDE.name} is already in
  ${REVOKED.barcode}   ${REVOKED.name} has a revoked pass

This is ${EXPECTED.barcode}, for a scanner that types like a keyboard:

${await QRCode.toString(EXPECTED.barcode, { type: 'terminal', small: true })}
Ctrl+C ends the demonstration and deletes its data, in ${data}.`
}

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: 'string', default: '4681' } } })
  // This folder would hold a real venue's keys.
  delete process.env.GATEHOUSE_CONFIG
  const ended = Promise.withResolvers()
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, ended.resolve)

  const demo = await startDemo({ port: parsePort(values.port) })
  print(await welcome(demo))
  if (hasDisplay(process.platform, process.env)) openInBrowser(`${demo.url}/admin/dashboard`)
  await ended.promise
  await demo.stop()
}
