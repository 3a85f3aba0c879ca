import type { AcmeFailure } from '../../../shared/operations/https.ts'

export class OrderFailure extends Error {
  readonly failure: AcmeFailure

  constructor(code: AcmeFailure['code'], detail: string) {
    super(code)
    this.failure = { code, detail: detail.slice(0, 400) }
  }
}
