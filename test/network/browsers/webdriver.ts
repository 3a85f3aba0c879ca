import { expect } from '@playwright/test'
import { apiOf } from '../../support/api.ts'
import type { Tab } from './browser.ts'

const TIMEOUTS = { pageLoad: 30_000, script: 30_000 }

/** Opens a session at a W3C WebDriver server that is still starting. */
export async function webDriverTab(url, capabilities): Promise<Tab> {
  const driver = apiOf(url)
  await expect(() => driver.get('/status')).toPass()
  const alwaysMatch = { ...capabilities, timeouts: TIMEOUTS }
  const { value } = await driver.post('/session', { capabilities: { alwaysMatch } })
  const session = `/session/${value.sessionId}`

  async function evaluate(work, input?) {
    const script = `return (${work})(...arguments)`
    return (await driver.post(`${session}/execute/sync`, { script, args: [input ?? null] })).value
  }

  /** A driver reports success also for the browser's error page, and while its warning covers the old page. */
  async function navigate(command, url) {
    await driver.post(`${session}/${command}`, { url })
    const [origin, text] = await evaluate(() => [window.origin, document.body?.innerText])
    if (origin === new URL(url).origin) return
    throw new Error(origin === 'null' && text ? text : `The browser stopped short of ${url}`)
  }

  return {
    open: (url) => navigate('url', url),
    reload: async () => navigate('refresh', await evaluate(() => location.href)),
    evaluate,
    screenshot: async () => Buffer.from((await driver.get(`${session}/screenshot`)).value, 'base64'),
    close: () => driver.delete(session),
  }
}
