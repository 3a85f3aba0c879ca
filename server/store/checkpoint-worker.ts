import { parentPort, workerData } from 'node:worker_threads'
import Database from 'better-sqlite3'
import { yieldToTheDoor } from '../base/priority.ts'

yieldToTheDoor()
const db = new Database(workerData as string, { fileMustExist: true })
db.pragma('synchronous = FULL')
db.pragma('fullfsync = ON')

parentPort?.on('message', (message: 'checkpoint' | 'close') => {
  if (message === 'close') {
    db.close()
    parentPort?.close()
    return
  }
  // A passive checkpoint takes no lock that the writer waits for.
  db.pragma('wal_checkpoint(PASSIVE)')
  parentPort?.postMessage('done')
})
