import { expect, test } from 'vitest'
import { kioskWithClub } from '../../support/credential-door.ts'
import { tokenList } from '../../support/other-issuer.ts'

test('a file’s times may be respelt, and any other fault in it is named', async () => {
  const { api, club } = await kioskWithClub()
  const send = async (text) => (await api.call('POST', '/v1/status-lists/import', Buffer.from(text))).body
  const fileWith = (confirmedAt, uri = club.listUri) =>
    JSON.stringify({
      format: 'gatehouse-status-lists/1',
      lists: [{ uri, confirmedAt, token: tokenList(club.signer, uri) }],
    })

  for (const [index, time] of ['2020-01-31 18:00:00Z', '2020-01-31T19:00:00+0100'].entries()) {
    const uri = `${club.url}/unpublished-${index}`
    expect(await send(fileWith(time, uri))).toEqual({ items: [{ uri }] })
    expect((await api.get('/v1/status-lists')).items).toContainEqual(
      expect.objectContaining({ uri, confirmedAt: expect.stringMatching(/^2020-01-31T18:00:00(\.000)?Z$/) }),
    )
  }
  for (const [text, cause] of [
    ['\n', 'it is empty'],
    ['{"lists": [],}', 'cut off or edited'],
    ['{"format": "gatehouse-status-lists/2", "lists": []}', 'format: '],
    [fileWith('2020-01-31T18:00:00'), 'lists.0.confirmedAt: must be a time with a zone'],
  ]) {
    expect(await send(text)).toMatchObject({
      error: 'not_a_list_file',
      message: expect.stringContaining(cause),
    })
  }
})
