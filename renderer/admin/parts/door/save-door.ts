import type { Door, DoorSettings } from '../../../../shared/door/doors.ts'
import type { Edit } from '../../../ui/edit.ts'
import { staff } from '../../../ui/session.svelte.ts'

/** Sends what a form has changed of a door. */
export function saveDoor<Fields extends Pick<DoorSettings, 'rules' | 'drafts'>>(
  id: string,
  edit: Edit<Fields>,
): Promise<Door> {
  return edit.save(
    async (changes) => {
      // The route takes single rules, but the settings for drafts only whole.
      const drafts = changes.drafts && {
        ...(await staff.call('GET /v1/locks/:id', { id })).drafts,
        ...changes.drafts,
      }
      return staff.call('PATCH /v1/locks/:id', { id, body: { ...changes, drafts } })
    },
    ['rules', 'drafts'],
  )
}
