import { hash } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { certify, issueCard, MEMBER_QUERY, newKey, tokenList } from '../support/other-issuer.ts'
import { present } from '../support/plain-wallet.ts'
import { expect, test as base } from './fixtures.ts'
import { goTo } from './support/admin.ts'
import { expectAccessible, keepPicture, openSignedIn } from './support/screens.ts'

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const pages = {}
    const server = createServer(({ url }, response) =>
      response.writeHead(pages[url] ? 200 : 404).end(pages[url]),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    await use({ url: `http://127.0.0.1:${server.address().port}`, pages })
    server.close().closeAllConnections()
  },
})

test('a manager trusts issuers, watches their lists and carries them in a file', async ({
  page,
  server,
  site,
}) => {
  const click = (name, within = page) => within.getByRole('button', { name, exact: true }).click()
  const sees = (text) => expect(page.getByText(text)).toBeVisible()
  async function inspect(name) {
    await expectAccessible(page)
    await keepPicture(page, `${name}.png`, { fullPage: true })
  }
  async function drop(bytes) {
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([new Uint8Array(bytes)], 'dropped'))
        return transfer
      },
      [...bytes],
    )
    await page.getByRole('main').dispatchEvent('drop', { dataTransfer })
  }
  async function paste(text) {
    await page.getByLabel('Paste what the issuer sent').fill(text)
    await click('Continue')
  }

  const [iss, listUri] = ['https://club.example', `${site.url}/list`]
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: iss })
  site.pages['/list'] = tokenList(signer, listUri, { size: 16_384 })
  await openSignedIn(page, server, '/admin/issuers')

  await test.step('a certificate is looked at before it is trusted', async () => {
    await click('Add an issuer')
    await paste(root.pem + signer.pem)
    await sees('This holds several certificates.')
    await inspect('source')
    await paste((await certify({ notBefore: new Date('2020-01-15'), notAfter: new Date('2021-01-15') })).pem)
    await sees(/This certificate expired on January 1\d, 2021/)
    await click('Back')
    const der = Buffer.from(root.x5c[0], 'base64')
    await page.getByLabel('Paste what the issuer sent').clear()
    await drop(der)
    await sees('This looks like a certificate.')
    await click('Continue')
    await sees(hash('sha256', der).toUpperCase().match(/.{4}/g).join(' '))
    await sees('it is a certificate authority')
    await page.getByLabel('Name', { exact: true }).fill('Rowing Club')
    await page.getByLabel('Status list addresses').fill(listUri)
    await inspect('preview')
    await click('Trust this issuer')
    await expect(page.getByRole('button', { name: 'Add an issuer' })).toBeFocused()
  })

  await test.step('keys that change after the preview are not accepted', async () => {
    const publishKey = () =>
      (site.pages['/.well-known/jwt-vc-issuer'] = JSON.stringify({
        issuer: site.url,
        jwks: { keys: [newKey('EdDSA').jwk] },
      }))
    publishKey()
    await click('Add an issuer')
    await paste(site.url)
    await sees('Ed25519')
    publishKey()
    await click('Trust this issuer')
    await sees('keys changed while you were looking')
    await click('Back')
    await click('Continue')
    await page.getByLabel('Name', { exact: true }).fill('City Library')
    await click('Trust this issuer')

    await click('Edit', page.getByRole('group', { name: 'City Library' }))
    await page.getByText('Advanced').click()
    await page.getByLabel('Allowed hosts').fill('http://localhost:8080/lists')
    await page.getByLabel('federations').fill('https://libraries.example')
    await inspect('edit')
    await click('Save')
    await expect(page.getByRole('dialog')).toBeHidden()
    expect((await server.api.get('/v1/trusted-issuers')).items).toContainEqual(
      expect.objectContaining({
        allowedHosts: ['localhost:8080'],
        memberOf: [{ type: 'openid_federation', value: 'https://libraries.example' }],
      }),
    )
  })

  const list = page.getByRole('article', { name: listUri })
  const figures = /(just now|ago)\s*Room for cards\s*16,384\s*Revoked\s*2\s*On hold\s*1/

  await test.step('a sync shows who got in on a revoked card, and what failed', async () => {
    await click('Sync now')
    await sees('Every list is up to date.')
    const lock = await server.api.post('/v1/locks', {
      name: 'Boathouse',
      credentialQuery: MEMBER_QUERY,
      identifyBy: ['name'],
    })
    const card = await issueCard(signer, { iss, status: { status_list: { uri: listUri, idx: 7 } } })
    await present(card, await server.api.post(`/v1/locks/${lock.id}/challenges`))
    site.pages['/list'] = tokenList(signer, listUri, { size: 16_384, marks: { 7: 1, 8: 1, 9: 2 } })
    await click('Sync now')
    await expect(page.getByRole('row', { name: /Ada Boathouse .* Revoked/ })).toBeVisible()

    site.pages['/list'] = '<h1>Log in to the Wi-Fi</h1>'
    delete site.pages['/.well-known/jwt-vc-issuer']
    await click('Sync now')
    await expect(list).toContainText('the Wi-Fi is not asking for a login')
    await expect(list).toContainText(figures)
    await sees(/keys could not be renewed.*404/)
  })

  await test.step('a file brings a list back', async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), click('Export to a file')])
    const file = JSON.parse(readFileSync(await download.path(), 'utf8'))
    await click('Remove', list)
    await click('Remove', page.getByRole('dialog'))
    await sees('No list is kept yet.')
    await drop(Buffer.from(root.pem))
    await sees('This is not a file of status lists')
    const uri = `${site.url}/stranger`
    file.lists.push({ ...file.lists[0], uri, token: tokenList(newKey(), uri) })
    await drop(Buffer.from(JSON.stringify(file)))
    await sees('Lists imported: 1 of 2.')
    await expect(page.getByRole('listitem').filter({ hasText: uri })).toContainText(
      'not signed with a key that you trust',
    )
    await expect(list).toContainText(figures)
    await inspect('overview')
    await page.setViewportSize({ width: 360, height: 720 })
    await inspect('phone')
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  })

  await click('Remove', page.getByRole('group', { name: 'Rowing Club' }).first())
  await click('Remove', page.getByRole('dialog'))
  await expect(list).toBeHidden()
  await goTo(page, 'Settings', 'Audit log')
  await sees('removed the issuer Rowing Club.')
})
