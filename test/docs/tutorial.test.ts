import { execFile, spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { CLIENT } from '../support/api.ts'
import { scratchFolder, startKiosk } from '../support/kiosk.ts'
import { present, receive } from '../support/plain-wallet.ts'
import { webhookReceiver } from '../support/webhook-receiver.ts'

const TUTORIAL = readFileSync(new URL('../../docs/tutorial.md', import.meta.url), 'utf8')
const hasTools = spawnSync('bash', ['-c', 'hash curl jq openssl od']).status === 0

function examplesOf(page) {
  return page.split(/^## /m).flatMap((section) =>
    [...section.matchAll(/^```sh\n([^`]*)```\n\n```json\n([^`]*)```/gm)].map(([, commands, answer]) => ({
      heading: section.split('\n', 1)[0],
      commands,
      answer,
    })),
  )
}

function asPattern(answer) {
  return JSON.parse(answer, (_, value) => {
    if (typeof value !== 'string' || !value.includes('…')) return value
    return expect.stringMatching(`^${value.split('…').map(RegExp.escape).join('.+')}$`)
  })
}

/** Runs blocks as if in one terminal: each gets the variables and functions that the last one left. */
function terminal(cwd, variables) {
  const shell = {
    env: { PATH: process.env.PATH, ...variables },
    async run(commands) {
      const script = `set -aeuo pipefail\n${commands}\nprintf '\\0'; env -0`
      const { stdout } = await promisify(execFile)('bash', ['--norc', '-c', script], { cwd, env: shell.env })
      const [printed, ...left] = stdout.split('\0')
      shell.env = Object.fromEntries(left.filter(Boolean).map((entry) => entry.split(/=(.*)/s, 2)))
      return printed
    },
  }
  return shell
}

test('every block of the tutorial is an example with its answer', () => {
  expect(examplesOf(TUTORIAL).length * 4).toBe(TUTORIAL.match(/^```/gm).length)
})

test.skipIf(!hasTools)('the tutorial runs as it is written', { timeout: 60_000 }, async () => {
  const { url, api } = await startKiosk()
  const receiver = await webhookReceiver()
  const folder = scratchFolder()
  const shell = terminal(folder, {
    GATEHOUSE: url,
    GATEHOUSE_CLIENT_ID: CLIENT.id,
    GATEHOUSE_CLIENT_SECRET: CLIENT.secret,
    HOOK: receiver.url,
  })

  let held
  // What the page leaves to a wallet or a receiver, by the heading before which it happens.
  const offstage = {
    async 'Read the session'() {
      held = await receive(JSON.parse(shell.env.OFFER).uri)
    },
    async 'Read what was presented'() {
      expect((await present(held, JSON.parse(shell.env.REQUEST))).status).toBe(200)
    },
    async "Check a webhook's signature"({ commands }) {
      const { headers, text } = await receiver.call()
      Object.assign(shell.env, {
        ID: headers['webhook-id'],
        TIMESTAMP: headers['webhook-timestamp'],
        SIGNATURE: headers['webhook-signature'],
      })
      writeFileSync(join(folder, 'body.json'), text.replace('gold', 'silver'))
      expect(await shell.run(commands)).toBe('')
      writeFileSync(join(folder, 'body.json'), text)
    },
  }

  for (const example of examplesOf(TUTORIAL)) {
    await offstage[example.heading]?.(example)
    expect(JSON.parse(await shell.run(example.commands)), example.commands).toMatchObject(
      asPattern(example.answer),
    )
  }

  const again = await api.post('/presentation-management/request', {
    response_type: 'uri',
    requestId: 'member-level',
  })
  expect((await present(held, again)).status).toBe(400)
  expect(await api.get(`/session/${again.session}`)).toMatchObject({ failure: 'revoked' })
})
