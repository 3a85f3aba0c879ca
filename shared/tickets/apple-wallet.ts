import { z } from 'zod'

export const MAX_CERTIFICATE_FILE_BYTES = 45_000

export const CertificateUpload = z.object({
  files: z
    .array(
      z
        .base64()
        .max((MAX_CERTIFICATE_FILE_BYTES / 3) * 4, `must be at most ${MAX_CERTIFICATE_FILE_BYTES} bytes`),
    )
    .min(1)
    .max(4)
    .describe(
      'PEM, DER or PKCS #12, in any order: the pass certificate, its key, and Apple’s WWDR certificate.',
    ),
  password: z.string().max(1000).default(''),
})
export type CertificateUpload = z.infer<typeof CertificateUpload>

const AppleCertificate = z.object({
  passTypeId: z.string(),
  teamId: z.string(),
  expiresAt: z.string().describe("The earlier end of the venue's certificate and Apple's."),
  state: z.enum(['valid', 'expiring', 'expired']),
})
export type AppleCertificate = z.infer<typeof AppleCertificate>

export const AppleWalletSetup = z.object({ certificate: AppleCertificate.optional() })
export type AppleWalletSetup = z.infer<typeof AppleWalletSetup>
