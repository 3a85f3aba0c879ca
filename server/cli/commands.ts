import { setFlagsFromString } from 'node:v8'
import { errorCode, Refusal } from '../base/errors.ts'
import { version } from '../base/version.ts'
import { findParent } from './parent.ts'

const HELP = `Usage: gatehouse <command> [options]

Commands:
  serve --data DIR [--port N] [--host H] [--public-url URL]
      Run the server without a window.
      --data DIR        the folder for the database and keys
      --port N          default 4680; 0 picks a free one
      --host H          default 127.0.0.1, or all interfaces if phones are let in
      --public-url URL  the address in QR codes; default http://HOST:PORT

  import FILE --dry-run [--json]
  import FILE --event ID [--url URL] [--dry-run] [--json]
      Preview a guest list (CSV, TSV or XLSX; - reads standard input), or
      import it through a running server.
      --url URL           default http://127.0.0.1:4680
      --map FIELD=COLUMN  a header, a number from 1, or none; for name, firstName,
                          lastName, email, tier, barcode, status or companions
      --encoding NAME     such as windows-1250
      --separator NAME    comma, semicolon, tab, pipe or none
      --header-row N      0 if there is no header
      --sheet NAME        the workbook's sheet
      --details           add the columns and their mapping to the JSON

  status-lists export FILE [--url URL] [--json]
  status-lists import FILE [--url URL] [--json]
      Carry other issuers' status lists to a kiosk with no internet, through
      a running server. Export syncs first. Exits with 1 if any list fails.

  journal export FILE [--full] [--url URL] [--json]
  journal import FILE [--url URL] [--json]
      Carry the venue's changes to a kiosk with no network, through a running
      server. Import exits with 1 if older changes are missing.
      --full  everything, not only what another kiosk may lack

  load-config DIR [--url URL] [--json]
      Load a folder of credential configurations, images, keys and presentation
      configurations through a running server. Exits with 1 if any file fails.

  invite [--url URL] [--json]
      Print an invitation from a running server, for another kiosk to join it
      or to make it the venue's relay.

  reset-password --data DIR [--name ACCOUNT]
      Give an account a new password, and print it. Stop Gatehouse first.

Options:
  -h, --help     show this help
  -v, --version  show the version

Environment:
  GATEHOUSE_CLIENT_ID, GATEHOUSE_CLIENT_SECRET  an API client with every role
  GATEHOUSE_CONFIG  a folder that serve loads at start; default config/ in --data
  GATEHOUSE_KEY_PASSPHRASE, GATEHOUSE_KEY_FILE  a passphrase for the private keys, or its file`

// Loaded on demand, so that --help does not wait for the server's libraries.
const COMMANDS = new Map<string, () => Promise<{ run(args: string[]): Promise<void> }>>([
  ['serve', () => import('./serve.ts')],
  ['import', () => import('./import.ts')],
  ['status-lists', () => import('./status-lists.ts')],
  ['journal', () => import('./journal.ts')],
  ['load-config', () => import('./load-config.ts')],
  ['invite', () => import('./invite.ts')],
  ['reset-password', () => import('./reset-password.ts')],
])

async function dispatch([name, ...args]: string[]): Promise<void> {
  if ([name, ...args].some((arg) => arg === '--help' || arg === '-h')) return console.log(HELP)
  if (name === '--version' || name === '-v') return console.log(version())
  const load = COMMANDS.get(name ?? '')
  if (!load)
    throw new Refusal(`${name ? `There is no command "${name}"` : 'Name a command'}. See gatehouse --help.`)
  await (await load()).run(args)
}

/** Left alone, V8 grows its space for new objects by some 50 MiB under load, and keeps it. */
function holdNewSpaceSmall(): void {
  // Electron starts V8 its own way, and may not allow a flag to change.
  if (process.versions.electron) return
  setFlagsFromString('--semi-space-growth-factor=1')
  // For threads, which then start with enough and stay there.
  setFlagsFromString('--min-semi-space-size=8')
}

export async function runCommand(args: string[]): Promise<void> {
  holdNewSpaceSmall()
  try {
    await dispatch(args)
  } catch (error) {
    const explained = error instanceof Refusal || errorCode(error)?.startsWith('ERR_PARSE_ARGS')
    if (!explained || !(error instanceof Error)) throw error
    const message = error.message.replaceAll('\n', ' ')
    console.error(`gatehouse: ${message}`)
    findParent()?.send({ type: 'refused', message })
    // Not at once: the message must reach the parent, whose channel would otherwise keep us alive.
    process.exitCode = 1
    setTimeout(() => process.exit(), 200).unref()
  }
}
