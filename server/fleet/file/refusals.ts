import { MAX_JOURNAL_FILE_BYTES } from '../../../shared/fleet/journal-file.ts'
import { ApiError } from '../../base/errors.ts'

const REFUSALS = {
  no_other_kiosk: [409, 'This computer is not in a venue with others. Join it to one first.'],
  kiosk_removed: [409, 'This computer was removed from its venue.'],
  file_too_large: [413, `The file is over ${MAX_JOURNAL_FILE_BYTES / 2 ** 30} GiB.`],
  not_a_journal_file: [400, 'This is not a file that a computer exported for the others.'],
  file_too_new: [400, 'The file is from a newer version of Gatehouse. Update this computer.'],
  file_cut_off: [400, 'The file is cut off. Copy it again, and eject the stick before you pull it out.'],
  file_altered: [400, 'The file is damaged or has been altered. Export it again.'],
  file_for_others: [
    403,
    'The file is not for this computer. It is from another venue, or its maker does not count this computer as a member.',
  ],
  maker_removed: [403, 'The file was made by a computer that has been removed.'],
  maker_unknown: [403, 'The file was made by a computer that is not known here. Export it again in full.'],
  already_in_venue: [409, 'This computer is in a venue already. Make the request at the new computer.'],
  not_a_join_request: [400, "This is not a computer's request to join."],
  own_join_request: [409, 'This computer made the request. Answer it at another.'],
  wrong_join_code: [403, 'The code does not go with this request. Check it, or make a new request.'],
} as const

export function refusal(code: keyof typeof REFUSALS): ApiError {
  const [status, message] = REFUSALS[code]
  return new ApiError(status, code, message)
}
