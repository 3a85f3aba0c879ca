import type { NamedAuditEntry } from '../../../shared/audit.ts'
import { m } from '../../ui/paraglide/messages.js'

type Words = Record<'who' | 'guest' | 'name' | 'role' | 'reason' | 'detail', string>

const catalogue = m as unknown as Record<string, ((words?: Words) => string) | undefined>

/** Changes that are logged by their route, and the action that each amounts to. */
const ROUTES: [RegExp, string][] = [
  [/ \/v1\/scanners/, 'scanner.changed'],
  [/^PATCH \/v1\/printing$/, 'print.changed'],
  [/^POST \/v1\/locks\/:id\/badges$/, 'print.badge'],
  [/^POST \/v1\/printing\/failures$/, 'print.failed'],
  [/^DELETE \/v1\/printing\/failures/, 'print.dismissed'],
  [/ \/v1\/apple-wallet$/, 'apple.changed'],
  [/\/pkpass-links$/, 'pass.offered'],
  [/ \/v1\/mail$/, 'mail.changed'],
  [/ \/v1\/mail\/test$/, 'mail.tested'],
  [/ \/v1\/mail\/outbox/, 'mail.retried'],
  [/ \/v1\/passes\/:id\/mail/, 'pass.mailed'],
  [/ \/v1\/events\/:id\/mail$/, 'event.mailed'],
]

/** The action `pass.revoked` has the message `staff_did_pass_revoked`. One without a message is shown by its name. */
export function sentenceOf({ actor, action, label, subjectName, detail = '' }: NamedAuditEntry): string {
  const name = ROUTES.find(([route]) => route.test(action))?.[1] ?? action
  const sentence = catalogue[`staff_did_${name.replaceAll('.', '_')}`]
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
