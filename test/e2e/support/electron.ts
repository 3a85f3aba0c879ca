import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { _electron } from '@playwright/test'
import { apiClient, CLIENT_ENV } from './api.ts'
import { PROJECT_ROOT } from './server.ts'

// Importing `electron` would start its download. This file exists once that is done.
const PACKAGE = join(PROJECT_ROOT, 'node_modules/electron')
const PATH_FILE = join(PACKAGE, 'path.txt')

export const hasElectron = existsSync(PATH_FILE)

export async function launchElectron({ dataDir, port }) {
  const app = await _electron.launch({
    executablePath: join(PACKAGE, 'dist', (await readFile(PATH_FILE, 'utf8')).trim()),
    args: [PROJECT_ROOT, '--data', dataDir, '--port', String(port)],
    env: { ...process.env, ...CLIENT_ENV },
  })
  const url = `http://127.0.0.1:${port}`
  const page = await app.firstWindow()
  await page.waitForURL(`${url}/**`)
  return { app, page, url, api: apiClient(url) }
}
