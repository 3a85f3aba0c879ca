import { runInBrowser } from '../../electron/launch/in-browser.ts'
import { type LaunchOptions, parseLaunchOptions } from '../../electron/launch/launch-options.ts'
import { errorCode, Refusal } from '../base/errors.ts'

function readOptions(args: string[]): LaunchOptions {
  try {
    return parseLaunchOptions(args, { cwd: process.cwd(), strict: true })
  } catch (error) {
    // An error with a code is an unknown option, which is explained as for every command.
    throw error instanceof Error && !errorCode(error) ? new Refusal(error.message) : error
  }
}

export async function run(args: string[]): Promise<void> {
  const [, thisProgram = ''] = process.argv
  const options = readOptions(args)
  if (options.screen)
    throw new Refusal('--screen is for the desktop app. Move the browser to the screen you want.')
  process.exitCode = await runInBrowser(thisProgram, options)
}
