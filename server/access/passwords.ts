import { scrypt } from 'node:crypto'
import { sameSecret } from '../base/digest.ts'
import { newSecret } from '../base/random.ts'

/** How many wrong guesses at one account are let through. */
export const WRONG_PASSWORDS = { burst: 10, perMinute: 5 }

const COST = { N: 2 ** 15, r: 8, p: 3 }
type Cost = typeof COST

function derive(password: string, salt: string, cost: Cost): Promise<string> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose an accent.
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key.toString('base64url')),
    )
  })
}

export interface PasswordHash {
  cost: Cost
  salt: string
  key: string
}

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = newSecret()
  return { cost: COST, salt, key: await derive(password, salt, COST) }
}

/** Takes as long for an unknown account, so that timing gives no names away. */
export async function passwordMatches(password: string, hash: PasswordHash | undefined): Promise<boolean> {
  const key = await derive(password, hash?.salt ?? '', hash?.cost ?? COST)
  return hash !== undefined && sameSecret(key, hash.key)
}
