import { setFlagsFromString } from 'node:v8'
import { errorCode, Refusal } from '../base/errors.ts'
import { version } from '../base/version.ts'
import { DamagedDatabase } from '../store/damage.ts'
import { type Command, COMMANDS } from './command-table.ts'
import { commandHelp, flagsOf, generalHelp, suggestion } from './help.ts'
import { findParent } from './parent.ts'
import { plainLine, print } from './terminal.ts'

/** The command line itself is wrong, and nothing was tried. */
class Misuse extends Refusal {}

const asksForHelp = (arg: string): boolean => arg === '--help' || arg === '-h'

function commandNamed(name: string): Command {
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined
  if (command) return command
  const meant = suggestion(name, [...Object.keys(COMMANDS), '--help', '--version'])
  const kind = name.startsWith('-') ? 'option' : 'command'
  throw new Misuse(`There is no ${kind} "${name}".${meant} See gatehouse --help.`)
}

function explainArguments(error: Error, name: string, command: Command): Misuse {
  const flag = /^Unknown option '([^']*)'/.exec(error.message)?.[1]
  const what = flag
    ? `${name} has no option "${flag}".${suggestion(flag, [...flagsOf(command), '--help'])}`
    : error.message.replace(/\.?$/, '.')
  return new Misuse(`${what} See gatehouse ${name} --help.`)
}

async function dispatch([name = 'open', ...args]: string[]): Promise<void> {
  if (name === '--version' || name === '-v') return print(version())
  if (name === 'help' || asksForHelp(name)) {
    const topic = args.find((arg) => arg !== 'help' && !asksForHelp(arg))
    return print(topic === undefined ? generalHelp() : commandHelp(topic, commandNamed(topic)))
  }
  const command = commandNamed(name)
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  if (options.some(asksForHelp)) return print(commandHelp(name, command))
  try {
    await (await command.load()).run(args)
  } catch (error) {
    const misused = error instanceof Error && errorCode(error)?.startsWith('ERR_PARSE_ARGS')
    throw misused ? explainArguments(error, name, command) : error
  }
}

/**
 * Left alone, V8 grows its space for new objects by some 50 MiB under load, and keeps it. The price is that making
 * millions of objects in one go is several times slower, which the limits of `base/json.ts` rule out.
 */
function holdNewSpaceSmall(): void {
  // Electron starts V8 its own way, and may not allow a flag to change.
  if (process.versions.electron) return
  setFlagsFromString('--semi-space-growth-factor=1')
  // Threads then start with enough space, and need not grow it.
  setFlagsFromString('--min-semi-space-size=8')
  // Old objects are collected sooner too, or a large import's thread holds twice the memory that it needs.
  setFlagsFromString('--heap-growing-percent=20')
}

export async function runCommand(args: string[]): Promise<void> {
  holdNewSpaceSmall()
  try {
    await dispatch(args)
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const message = plainLine(error.message)
    console.error(`gatehouse: ${message}`)
    const backupAt = error instanceof DamagedDatabase ? error.backupAt : undefined
    findParent()?.send({ type: 'refused', message, backupAt })
    // The exit waits until the message has reached the parent. Without an exit, the parent's channel would keep us alive.
    process.exitCode = error instanceof Misuse ? 2 : 1
    setTimeout(() => process.exit(), 200).unref()
  }
}
