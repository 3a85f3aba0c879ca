import type { Reason } from '../../shared/door/verdict.ts'

/** A credential or its presentation failed a check. The message never quotes the input. */
export class CredentialFault extends Error {
  readonly reason: Reason

  constructor(reason: Reason, message: string) {
    super(message)
    this.reason = reason
  }
}
