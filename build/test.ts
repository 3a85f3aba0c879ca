import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { build } from './build.ts'
import { Failure, ROOT, run } from './processes.mjs'
import { quickTests } from './quick-tests.ts'

async function hasChromium(): Promise<boolean> {
  const { default: config } = await import('../playwright.config.ts')
  const { chromium } = await import('@playwright/test')
  return existsSync(config.use?.launchOptions?.executablePath ?? chromium.executablePath())
}

async function runTool(script: string, ...args: string[]): Promise<number> {
  return (await run(process.execPath, [join(ROOT, 'node_modules', script), ...args])).code
}

export async function quickTest(args: string[]): Promise<number> {
  await build(ROOT)
  return runTool('vitest/vitest.mjs', 'run', ...quickTests(ROOT), ...args)
}

export async function networkTest(args: string[]): Promise<number> {
  await build(ROOT)
  return runTool('@playwright/test/cli.js', 'test', '--config', 'test/network', ...args)
}

export async function test(args: string[]): Promise<number> {
  if (args.length > 0) {
    throw new Failure(
      '"npm test" runs every test. For some, use "npx vitest run NAME" or "npx playwright test NAME".',
    )
  }
  await build(ROOT)
  // The tests start hundreds of servers, which would each compile the same code.
  process.env.NODE_COMPILE_CACHE ??= join(ROOT, 'node_modules/.cache/node')
  const code = await runTool('vitest/vitest.mjs', 'run')
  if (code !== 0) return code
  if (!(await hasChromium())) {
    throw new Failure(
      'The browser tests need Chromium. Install it with "npx playwright install chromium" ' +
        '(on Debian: "sudo apt-get install chromium"), then run "npm test" again.',
    )
  }
  return runTool('@playwright/test/cli.js', 'test')
}
