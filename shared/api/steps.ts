import { MINUTES_TO_ANSWER } from '../door/steps.ts'
import { ScanAnswer, StepAnswers } from '../door/verdict.ts'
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
})
