import { z } from 'zod'

export const MAX_CERTIFICATE_FILE_BYTES = 45_000

export const CertificateUpload = z.object({
  /** In any order: each is told by its content. */
  files: z
    .array(
      z
        .base64()
        .max((MAX_CERTIFICATE_FILE_BYTES / 3) * 4, `must be at most ${MAX_CERTIFICATE_FILE_BYTES} bytes`),
    )
    .min(1)
    .max(4),
  password: z.string().max(1000).default(''),
})
export type CertificateUpload = z.infer<typeof CertificateUpload>

export interface AppleCertificate {
  passTypeId: string
  teamId: string
  /** The earlier end of the venue's certificate and Apple's. */
  expiresAt: string
  state: 'valid' | 'expiring' | 'expired'
}

export interface AppleWalletSetup {
  certificate?: AppleCertificate
}

export interface PkpassLink {
  url: string
  expiresAt: string
}
