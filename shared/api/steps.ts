import { IdRequest } from '../door/doors.ts'
import { MINUTES_TO_ANSWER } from '../door/steps.ts'
import { Scan, ScanAnswer, StepAnswers } from '../door/verdict.ts'
import { routes } from './route.ts'

export const stepsApi = routes('Steps', {
  'POST /v1/locks/:id/verdicts/:verdictId/answers': {
    summary: "Answer a verdict's open steps",
    description: `The door decides again on the pass that got \`step_needed\`, and lists any steps that are still open. Once the guest is in, a repeat gets that verdict. After ${MINUTES_TO_ANSWER} minutes or a restart, and at another computer, the answer is 404 and the pass must be shown again.`,
    needs: 'door:scan',
    audit: false,
    body: StepAnswers,
    answer: ScanAnswer,
  },
  'POST /v1/locks/:id/verdicts/:verdictId/id-requests': {
    summary: "Ask a guest's wallet to answer the step `age`",
    description:
      'Ask again to learn what came of it. The QR code stays the same for half its lifetime. It is 404 whenever answers to this verdict would be.',
    needs: 'door:scan',
    audit: false,
    answer: IdRequest,
  },
  'POST /v1/locks/:id/ids-seen': {
    summary: 'Let in a guest whose ID staff have seen',
    description:
      "For a door that asks for an ID alone. Also needs the role `door:scan`. The door's other rules and steps still hold.",
    needs: 'guests:read',
    audit: false,
    body: Scan.pick({ scanId: true }).nullish(),
    answer: ScanAnswer,
  },
})
