// Made-up IDs of each known kind, and a wallet that answers with one under the query that asks for its type.
import { certify, issueCard } from './other-issuer.ts'
import { deviceResponse, issueMdoc } from './mdoc-wallet.ts'
import { bind, encryptAnswer, fetchRequest, postAnswer } from './plain-wallet.ts'

const PID = 'eu.europa.ec.eudi.pid.1'

export async function newState(iss = 'https://state.example') {
  const root = await certify({ ca: true })
  const signer = await certify({ by: root, uri: iss })
  const mdoc = async (doctype, claims) => ({ doctype, held: await issueMdoc(signer, { doctype, claims }) })
  return {
    root,
    signer,
    proofOfAge: (claims) => mdoc('eu.europa.ec.av.1', { 'eu.europa.ec.av.1': claims }),
    licence: (claims) => mdoc('org.iso.18013.5.1.mDL', { 'org.iso.18013.5.1': claims }),
    mdocPid: (claims, namespace = PID) => mdoc(PID, { [namespace]: claims }),
    pid: async (claims, plain = {}) => ({
      held: await issueCard(signer, { iss, vct: 'urn:eudi:pid:1', ...plain }, claims),
    }),
  }
}

/** Resolves to `ok`, or the error that the wallet gets. */
export async function showId(id, challenge) {
  const { doctype, held } = await id
  const request = await fetchRequest(challenge)
  const query = request.dcql_query.credentials.find(({ meta }) => meta.doctype_value === doctype)
  const presentation = doctype ? await deviceResponse(held, request) : await bind(held, request)
  const response = await encryptAnswer(request, { vp_token: { [query.id]: [presentation] } })
  return (await postAnswer(request, { response })).body.error ?? 'ok'
}
