// Every way to get a credential. `open` takes an offer as far as its key proof: what that must be bound to, and how to
// send it. It resolves to `refused` where the wallet does not get that far.
import { draftWallet } from '../../../support/draft-wallet.ts'
import { ldPresentation } from '../../../support/ld-wallet.ts'
import { readOffer, seconds } from '../../../support/plain-wallet.ts'
import { apiOf } from '../../../support/api.ts'
import { readTalaoOffer } from '../talao/wallet.ts'
import { outcomeOf } from './venue.ts'

const jwt = (holder, { nonce, client_id, time }) =>
  holder.sign({ typ: 'openid4vci-proof+jwt', kid: holder.kid }, { aud: client_id, nonce, iat: seconds(time) })

const linkedData = (holder, { time = Date.now(), ...binding }) =>
  ldPresentation({ holder }, binding, { proof: { created: new Date(time).toISOString() } })

async function open10({ uri }) {
  const wallet = readOffer(uri)
  const token = await wallet.token()
  if (token.status !== 200) return { refused: outcomeOf(token) }
  return {
    binding: async () => ({ nonce: await wallet.nonce(), client_id: wallet.issuer }),
    send: (proof) =>
      wallet.credential(
        token.body.access_token,
        proof,
        typeof proof === 'string' ? {} : { proofs: { di_vp: [proof] } },
      ),
  }
}

async function openDraft({ uri }) {
  const wallet = await draftWallet(uri)
  const token = await wallet.token()
  if (token.status !== 200) return { refused: outcomeOf(token) }
  return {
    binding: async () => ({ nonce: wallet.held.nonce, client_id: wallet.issuer }),
    send(proof) {
      const proof_type = typeof proof === 'string' ? 'jwt' : 'ldp_vp'
      return wallet.request({ proof: { proof_type, [proof_type]: proof } })
    },
  }
}

async function openTalao(offer) {
  const first = await apiOf(offer.uri).call('GET', offer.uri)
  if (first.status !== 200) return { refused: outcomeOf(first) }
  const { post } = await readTalaoOffer(offer)
  return {
    binding: async () => (await readTalaoOffer(offer)).binding,
    send: (proof, holder) => post(holder, proof),
  }
}

/** `words` are the dialect's own names for 1.0's errors. */
const DIALECTS = [
  { dialect: '1.0', open: open10, words: {} },
  {
    dialect: 'draft13',
    takes: ({ format }) => format !== 'mso_mdoc',
    open: openDraft,
    words: { invalid_nonce: 'invalid_proof', credential_request_denied: 'invalid_credential_request' },
  },
  {
    dialect: 'draft11',
    open: openDraft,
    takes: ({ format }) => !/sd-jwt|mdoc/.test(format),
    words: {
      invalid_nonce: 'invalid_or_missing_proof',
      invalid_proof: 'invalid_or_missing_proof',
      credential_request_denied: 'invalid_request',
    },
  },
]

export const WAYS = [
  ...DIALECTS.map((one) => ({ ...one, name: `${one.dialect} with a JWT`, prove: jwt })),
  ...DIALECTS.map((one) => ({
    ...one,
    name: `${one.dialect} with a linked-data proof`,
    prove: linkedData,
    takes: ({ format }) => format === 'ldp_vc',
  })),
  {
    name: "Talao's offer",
    dialect: 'talao',
    open: openTalao,
    prove: linkedData,
    takes: ({ format }) => format === 'ldp_vc',
    words: {
      invalid_proof: 'bad_holder_proof',
      invalid_nonce: 'bad_holder_proof',
      invalid_token: 'offer_taken',
      code_spent: 'offer_taken',
      code_revoked: 'credential_request_denied',
      code_expired: 'offer_expired',
    },
  },
]
