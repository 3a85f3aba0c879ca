import { parseArgs } from 'node:util'
import { signIn, URL_OPTION } from './server-client.ts'
import { print } from './terminal.ts'

export async function run(args: string[]): Promise<void> {
  const options = { json: { type: 'boolean', default: false }, url: URL_OPTION } as const
  const { values } = parseArgs({ args, options })
  const made = await (await signIn(values.url)).call('POST /v1/venue/invitations')
  print(values.json ? JSON.stringify(made, undefined, 2) : made.invitation)
  if (!values.json) console.error(`Good once, until ${made.expiresAt}.`)
}
