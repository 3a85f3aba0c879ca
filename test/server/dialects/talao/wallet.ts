import { apiOf } from '../../../support/api.ts'

export const asText = (value) => (typeof value === 'string' ? value : JSON.stringify(value))

export async function postMultipart(uri, fields) {
  const body = new FormData()
  for (const [name, value] of Object.entries(fields)) body.append(name, value)
  const response = await fetch(uri, { method: 'POST', body })
  return { status: response.status, headers: response.headers, body: await response.json() }
}

/** Reads an offer, and posts to it as the wallet app does. */
export async function readTalaoOffer({ uri }) {
  const document = await apiOf(uri).get(uri)
  return {
    document,
    binding: { nonce: document.challenge, client_id: document.domain },
    post: ({ did }, presentation) =>
      postMultipart(uri, {
        id: document.id,
        subject_id: did,
        presentation: asText(Array.isArray(presentation) ? presentation.map(asText) : presentation),
      }),
  }
}
