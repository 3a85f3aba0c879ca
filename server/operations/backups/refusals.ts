import { MAX_BACKUP_UPLOAD_GIB } from '../../../shared/operations/backups.ts'
import { ApiError, Refusal } from '../../base/errors.ts'

const REFUSALS = {
  unreadable_file: [400, 'This is not a Gatehouse backup file.'],
  wrong_password: [400, 'The passphrase does not open this file.'],
  file_cut_off: [400, 'The file is cut off. Copy it again.'],
  file_altered: [400, 'The file is damaged or has been altered. Choose another backup.'],
  file_too_new: [400, 'The file is from a newer version of Gatehouse. Update Gatehouse.'],
  file_too_large: [413, `The file is over ${MAX_BACKUP_UPLOAD_GIB} GiB. Use "gatehouse restore".`],
  no_room: [507, 'The disk has no room for this backup. Free some space.'],
  busy: [409, 'A backup is being read or restored already. Wait a moment.'],
} as const

type Problem = keyof typeof REFUSALS

/** A backup that cannot be restored. The message is the command's, and names the file. */
export class BadBackup extends Refusal {
  readonly problem: Problem

  constructor(problem: Problem, message: string) {
    super(message)
    this.problem = problem
  }
}

/** The same for the set-up screen. */
export function refusal(problem: Problem): ApiError {
  const [status, message] = REFUSALS[problem]
  return new ApiError(status, problem, message)
}
