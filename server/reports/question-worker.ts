import { parentPort } from 'node:worker_threads'
import { type Question, QUESTIONS } from './questions.ts'
import { Snapshot, type Subject } from './snapshot.ts'

export interface Asking {
  question: Question
  subject: Subject
  locale: string
}

// A failure ends the thread. The reader reports it and starts a fresh one.
parentPort?.on('message', ({ question, subject, locale }: Asking) => {
  const snapshot = new Snapshot(subject)
  const answer = QUESTIONS[question](snapshot, locale)
  snapshot.close()
  parentPort?.postMessage(answer)
})
