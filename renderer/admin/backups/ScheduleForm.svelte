<script lang="ts">
  import { untrack } from 'svelte'
  import type { BackupSchedule, MAX_KEPT } from '../../../shared/operations/backups.ts'
  import { Edit } from '../../ui/edit.ts'
  import Field from '../../ui/Field.svelte'
  import FieldRow from '../../ui/FieldRow.svelte'
  import Form from '../../ui/Form.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { translated } from '../../ui/refusals.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import PassphraseField from './PassphraseField.svelte'

  const MAX_KEEP: typeof MAX_KEPT = 200

  const { schedule, onsaved }: { schedule: BackupSchedule; onsaved: () => Promise<void> } = $props()
  const first = untrack(() => schedule)
  let every = $state(String(first.everyMinutes))
  let keep = $state(first.keep)
  let folder = $state(first.secondFolder ?? '')
  let passphrase = $state('')

  function intervalText(minutes: number): string {
    if (minutes === 0) return m.backups_off()
    const [unit, count] = minutes % 60 ? (['minute', minutes] as const) : (['hour', minutes / 60] as const)
    return count.toLocaleString(getLocale(), { style: 'unit', unit, unitDisplay: 'long' })
  }
  const options = $derived(
    [...new Set([15, 60, 360, 1440, 0, first.everyMinutes])].map((minutes) => ({
      value: String(minutes),
      label: intervalText(minutes),
    })),
  )

  const edit = new Edit(() => {
    const secondFolder = folder.trim() || null
    return {
      everyMinutes: Number(every),
      keep,
      secondFolder,
      passphrase: (secondFolder && passphrase) || undefined,
    }
  })

  async function save(): Promise<void> {
    const stored = await staff.call('GET /v1/backups')
    await edit
      .saveOver(stored.schedule, (body) => staff.call('PUT /v1/backups/schedule', { body }))
      .catch(translated('backups'))
    await onsaved()
  }
</script>

<Form submitLabel={m.common_save()} successText={m.common_saved()} onsubmit={save}>
  <FieldRow>
    <Select label={m.backups_every()} {options} bind:value={every} />
    <Field label={m.backups_keep()} type="number" min={1} max={MAX_KEEP} required bind:value={keep} />
  </FieldRow>
  <Field label={m.backups_second()} hint={m.backups_second_hint()} bind:value={folder} />
  {#if folder.trim()}<PassphraseField required={!schedule.secondFolder} bind:value={passphrase} />{/if}
</Form>
