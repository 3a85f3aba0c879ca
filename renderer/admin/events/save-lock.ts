import type { Lock, LockSettings } from '../../../shared/locks.ts'
import type { Edit } from '../../ui/edit.ts'
import { staff } from '../../ui/session.svelte.ts'

/** Sends what a form has changed of a door. */
export function saveLock<Fields extends Pick<LockSettings, 'rules' | 'drafts'>>(
  id: string,
  edit: Edit<Fields>,
): Promise<Lock> {
  const path = `/v1/locks/${id}`
  return edit.save(
    async (changes) => {
      // The route takes single rules, but the settings for drafts only whole.
      const drafts = changes.drafts && { ...(await staff.get<Lock>(path)).drafts, ...changes.drafts }
      return staff.patch<Lock>(path, { ...changes, drafts })
    },
    ['rules', 'drafts'],
  )
}
