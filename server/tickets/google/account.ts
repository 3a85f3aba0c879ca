import { createPrivateKey, type KeyObject } from 'node:crypto'
import { z } from 'zod'
import type { GoogleAccountUpload } from '../../../shared/tickets/google-wallet.ts'
import { ApiError } from '../../base/errors.ts'
import { parseJson } from '../../base/json.ts'

/** Who signs save links, with the key as PEM. */
export interface Account {
  issuerId: string
  email: string
  key: string
}

const KeyFile = z.object({ client_email: z.email().max(120), private_key: z.string() })

function unreadable(): ApiError {
  const advice =
    'In the Google Cloud console, add a JSON key to the service account, and upload it unchanged.'
  return new ApiError(400, 'unreadable_file', `This is not a service account’s key file. ${advice}`)
}

function readKey(pem: string): KeyObject {
  try {
    return createPrivateKey(pem)
  } catch {
    throw unreadable()
  }
}

export function accountFrom({ issuerId, keyFile }: GoogleAccountUpload): Account {
  const file = KeyFile.safeParse(parseJson(keyFile.trim())).data
  if (!file) throw unreadable()
  const key = readKey(file.private_key)
  // A longer signature would leave the pass no room in the link.
  if (key.asymmetricKeyType !== 'rsa' || key.asymmetricKeyDetails?.modulusLength !== 2048)
    throw new ApiError(400, 'key_not_rsa', 'The key is not an RSA key of 2048 bits, as Google makes them.')
  return { issuerId, email: file.client_email, key: key.export({ type: 'pkcs8', format: 'pem' }).toString() }
}
