/** What the journals add up to, and so must be equal on every kiosk. */
export const SHARED_TABLES = [
  'anomalies',
  'anomaly_marks',
  'applications',
  'audit_log',
  'cards',
  'check_outs',
  'clicks',
  'count_corrections',
  'credential_statuses',
  'erased_subjects',
  'erased_traces',
  'hand_counts',
  'head_counts',
  'held_deeds',
  'host_notice_marks',
  'host_notices',
  'images',
  'import_statuses',
  'journal',
  'journal_personal',
  'journal_unapplied',
  'kiosk_removals',
  'kiosks',
  'label_sets',
  'list_memberships',
  'mailed_addresses',
  'mailed_passes',
  'members',
  'outranked_verdicts',
  'pass_bindings',
  'pass_extras',
  'pass_listings',
  'pass_notes',
  'pass_states',
  'pass_stops',
  'passages',
  'passes',
  'period_counts',
  'records',
  'relied_statuses',
  'roll_call_acts',
  'roll_call_missing',
  'roll_call_ticks',
  'sales',
  'sales_taken_back',
  'settled_deeds',
  'step_answers',
  'step_texts',
  'undone_verdicts',
  'used_answers',
  'verdicts',
  'visits',
  'watch_entries',
  'watch_keys',
  'watch_namesakes',
]

/** A kiosk's own. Kept lists travel outside the journal, and batches are cut wherever their sender had got to. */
export const LOCAL_TABLES = [
  'access_sessions',
  'erasure_jobs',
  'exchanges',
  'journal_batches',
  'journal_early',
  'kept_list_tokens',
  'kept_lists',
  'local_settings',
  'member_sessions',
  'offers',
  'outbox',
  'outside_tokens',
  'pending_imports',
  'private_keys',
  'signers',
  'status_entries',
  'status_lists',
  'webhook_backlogs',
  'webhook_deliveries',
]

export function rowsOf({ parts }, table) {
  // A count that has been taken back to nothing reads the same as none.
  const where = table === 'head_counts' ? 'WHERE inside OR arrived' : ''
  // Each kiosk seals secrets under its own key.
  const opened = (_column, cell) => (String(cell).startsWith('sealed1.') ? parts.vault.open(cell) : cell)
  return parts.store
    .all(`SELECT * FROM ${table} ${where}`)
    .map((row) => JSON.stringify(row, opened))
    .sort()
}
