<script lang="ts">
  import { refusalWords } from '../../ui/errors.ts'
  import Notice from '../../ui/Notice.svelte'
  import { numberText } from '../../ui/numbers.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import type { BulkRun } from './bulk.svelte.ts'

  const REASONS: Record<string, (() => string) | undefined> = {
    list_full: m.table_list_full,
    no_address: m.table_no_address,
  }

  const { run }: { run: BulkRun } = $props()
  const { changed, unchanged, refused } = $derived(run.outcome)
</script>

<Notice tone={refused.length > 0 || run.left > 0 ? 'warning' : 'success'}>
  {m.table_changed({ number: numberText(changed) })}
  {#if unchanged > 0}{m.table_unchanged({ number: numberText(unchanged) })}{/if}
  {#if run.left > 0}{m.table_stopped({ number: numberText(run.left) })}{/if}
  {#each refused as { error, message, passIds } (error)}
    {@const reason = REASONS[error]?.() ?? refusalWords({ code: error, message })}
    <br />{m.table_refused({ number: numberText(passIds.length), reason })}
  {/each}
  {#if refused.length > 0 || run.left > 0}<br />{m.table_refused_selected()}{/if}
</Notice>
