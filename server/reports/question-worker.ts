import { serveJobs } from '../base/workers.ts'
import { type Question, QUESTIONS } from './questions.ts'
import { Snapshot, type Subject } from './snapshot.ts'

export interface Asking {
  question: Question
  subject: Subject
  locale: string
}

serveJobs(({ question, subject, locale }: Asking) => {
  const snapshot = new Snapshot(subject)
  const answer = QUESTIONS[question](snapshot, locale)
  snapshot.close()
  return answer
})
