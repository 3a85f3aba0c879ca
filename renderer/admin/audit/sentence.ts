import type { NamedAuditEntry } from '../../../shared/access/audit.ts'
import { m } from '../../ui/paraglide/messages.js'

type Words = Record<'who' | 'guest' | 'name' | 'role' | 'reason' | 'detail', string>

const catalogue = m as unknown as Record<string, ((words?: Words) => string) | undefined>

/** The action `pass.revoked` has the message `staff_did_pass_revoked`. One without a message is shown by its name. */
export function sentenceOf({ actor, action, label, subjectName, detail = '' }: NamedAuditEntry): string {
  const sentence = catalogue[`staff_did_${action.replace(/[.-]/g, '_')}`]
  const who = actor.kind === 'installer' ? m.staff_installer() : actor.name
  if (!sentence) return [m.staff_unknown_action({ who, action }), subjectName].filter(Boolean).join(' · ')
  return sentence({
    who,
    guest: subjectName ?? m.staff_erased_guest(),
    name: label ?? subjectName ?? m.staff_removed_thing(),
    role: catalogue[`staff_role_${detail}`]?.() ?? detail,
    reason: catalogue[`reason_${detail}`]?.() ?? detail,
    detail,
  })
}
