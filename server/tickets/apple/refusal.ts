import { ApiError } from '../../base/errors.ts'

const MESSAGES = {
  unreadable_file:
    'A file is not a certificate, a key or a .p12, or is damaged. Export it again and upload it unchanged.',
  wrong_password: 'The password does not open the file. Use the one that was chosen when it was exported.',
  no_pass_certificate:
    'No file holds a Pass Type ID certificate. Make one under Certificates in your Apple developer account.',
  no_key:
    'The private key is missing. In Keychain Access, export the certificate from My Certificates as a .p12.',
  key_mismatch:
    'The private key does not belong to this certificate. Use the key that its signing request was made with.',
  key_not_rsa: 'The certificate’s key is not an RSA key, which Apple Wallet needs.',
  no_wwdr: 'Apple’s WWDR certificate is missing. Download it from apple.com/certificateauthority and add it.',
  wwdr_mismatch:
    'This WWDR certificate did not sign your certificate. Download the generation that your certificate names as its issuer.',
  certificate_expired: 'The pass certificate has expired. Make a new one in your Apple developer account.',
  wwdr_expired:
    'The WWDR certificate has expired. Download the current one from apple.com/certificateauthority.',
  certificate_not_yet_valid: 'The pass certificate is not valid yet. Check this computer’s clock.',
}

export function uploadRefusal(code: keyof typeof MESSAGES, detail?: string): ApiError {
  return new ApiError(400, code, MESSAGES[code] + (detail ? ` (${detail})` : ''))
}
