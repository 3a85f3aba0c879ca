export type Problem =
  | 'bad_link'
  | 'foreign_link'
  | 'offer_gone'
  | 'wrong_tx_code'
  | 'not_authorized'
  | 'unsupported_offer'
  | 'bad_pass'
  | 'no_storage'
  | 'unreachable'
  | 'no_verdict'
  | 'no_login_result'
  | 'no_reply'
  | 'host_unreachable'
  | 'kiosk_unreachable'
  | 'request_expired'
  | 'bad_request'
  | 'unsupported_request'
  | 'unexpected'

/** A failure that the wallet has words for. */
export class WalletError extends Error {
  readonly problem: Problem

  constructor(problem: Problem, options?: ErrorOptions) {
    super(problem, options)
    this.problem = problem
  }
}

export function problemOf(error: unknown): Problem {
  return error instanceof WalletError ? error.problem : 'unexpected'
}

/** Runs a parser or a check, and reports whatever goes wrong in it as `problem`. */
export function orFail<T>(problem: Problem, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    throw cause instanceof WalletError ? cause : new WalletError(problem, { cause })
  }
}
