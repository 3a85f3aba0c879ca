import type { MailProblem } from '../../../shared/tickets/mail.ts'
import { errorCode } from '../../base/errors.ts'
import type { Outcome } from '../../store/outbox.ts'

type Code = MailProblem['code']

const MESSAGES: Record<Code, string> = {
  host_not_found:
    'The mail server’s name was not found. Check its spelling, and that this computer is online.',
  connection_refused:
    'Nothing accepts mail at that server and port. Check both: the port is usually 587 or 465.',
  no_answer:
    'The mail server does not answer. Check the internet connection, the firewall, and that port 465 goes with TLS.',
  tls_mismatch: 'The mail server does not speak TLS on this port. Choose STARTTLS, or port 465.',
  starttls_missing: 'The mail server does not offer STARTTLS. Choose TLS on port 465, or ask your provider.',
  certificate_untrusted:
    'The mail server’s certificate is not trusted. Use the server name that your provider gives, and check this computer’s clock.',
  login_refused:
    'The mail server refused the login. Check the user name and password: many providers need an app password.',
  login_needed:
    'The mail server wants a login or encryption first. Enter a user name and password, and choose STARTTLS or TLS.',
  sender_refused: 'The mail server refused the sender’s address. Use one that belongs to this account.',
  server_busy: 'The mail server takes no mail at the moment. Wait, or ask your provider about its limits.',
  deferred: 'The mail server put this mail off, as for a full mailbox. Try again later.',
  recipient_refused:
    'The mail server refused this address. Check its spelling, and that the account may send to it.',
  message_refused: 'The mail server refused this mail, as spam or as too large. Ask your provider.',
  mail_not_set_up: 'No mail server is set up.',
  no_address: 'This pass has no usable e-mail address.',
  pass_revoked: 'This pass is revoked, so it is not sent.',
  pass_refunded: 'This ticket has been refunded or cancelled, so it is not sent.',
  guest_erased: 'This guest’s data has been erased, so nothing is sent.',
  no_wallet_link:
    'This event takes phone wallets only, and this pass’s link has been used. Reissue the pass.',
  no_public_url:
    'This event takes phone wallets only, and phones cannot reach this computer. Let them, under Admin, Settings, Venue.',
  storage_error: 'The computer cannot write to its disk.',
  internal_error: 'Something went wrong in the computer. Its log says where.',
}

export type Failure = Exclude<Outcome, { result: 'sent' }>

/** A reason is a code, then the SMTP status if there was one. */
export function failure(result: Failure['result'], code: Code, status?: number): Failure {
  return { result, reason: status ? `${code} ${status}` : code }
}

export function problemOf(reason: string): MailProblem {
  const [code, status] = reason.split(' ') as [Code, string?]
  return { code, message: MESSAGES[code] + (status ? ` (SMTP ${status})` : '') }
}

interface SmtpError extends Error {
  responseCode?: number
  command?: string
}

/** Only a refusal of this one mail is final. What is wrong with the server or the settings holds all mail back. */
export function classify(error: SmtpError): Failure {
  const { responseCode: status, command = '' } = error
  if (!status) return failure('unreachable', connectionProblem(error))
  if (command === 'STARTTLS') return failure('unreachable', 'starttls_missing', status)
  if (status === 530) return failure('unreachable', 'login_needed', status)
  const isAboutThisMail = (command === 'RCPT TO' || command === 'DATA') && status !== 421
  if (status < 500) {
    return isAboutThisMail
      ? failure('later', 'deferred', status)
      : failure('unreachable', 'server_busy', status)
  }
  if (isAboutThisMail)
    return failure('failed', command === 'DATA' ? 'message_refused' : 'recipient_refused', status)
  if (errorCode(error) === 'EAUTH') return failure('unreachable', 'login_refused', status)
  return failure('unreachable', command === 'MAIL FROM' ? 'sender_refused' : 'server_busy', status)
}

// Nodemailer replaces the codes of TLS errors with its own, so only their messages tell them apart.
function connectionProblem(error: Error): Code {
  const code = errorCode(error)
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'host_not_found'
  if (code === 'ECONNREFUSED') return 'connection_refused'
  if (code === 'EAUTH') return 'login_refused'
  if (/certificate|altnames/i.test(error.message)) return 'certificate_untrusted'
  if (/wrong.version.number|packet.length.too.long/i.test(error.message)) return 'tls_mismatch'
  return 'no_answer'
}
