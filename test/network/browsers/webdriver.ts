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

  /** A driver may report success for the browser's own error page, which has no origin. */
  async function navigate(command, body?) {
    await driver.post(`${session}/${command}`, body)
    const [origin, text] = await evaluate(() => [window.origin, document.body?.innerText])
    if (origin === 'null' && body?.url !== 'about:blank') throw new Error(`The browser says: ${text}`)
  }

  return {
    open: (url) => navigate('url', { url }),
    reload: () => navigate('refresh'),
    evaluate,
    screenshot: async () => Buffer.from((await driver.get(`${session}/screenshot`)).value, 'base64'),
    close: () => driver.delete(session),
  }
}
