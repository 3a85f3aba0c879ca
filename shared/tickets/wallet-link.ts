import { z } from 'zod'

/** Where a guest's phone gets the pass for Apple Wallet or Google Wallet. */
export const WalletLink = z.object({ url: z.string(), expiresAt: z.string() })
export type WalletLink = z.infer<typeof WalletLink>
