<script lang="ts">
  import { OTHER_VALUES } from '../../../shared/guest-lists/formats.ts'
  import type { Layout } from '../../../shared/guest-lists/imports.ts'
  import Group from '../../ui/Group.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'
  import type { Draft } from './draft.svelte.ts'

  const { draft, layout }: { draft: Draft; layout: Layout } = $props()
</script>

{#each layout.statuses ?? [] as { column, values } (column)}
  <Group title={m.columns_who({ column: layout.columns[column]?.header || column + 1 })}>
    {#each values as { value, count, getsIn, unsure } (value)}
      <Switch
        label={value === OTHER_VALUES ? m.columns_other() : value || m.columns_empty()}
        hint={[
          getsIn ? m.columns_gets_in() : m.columns_stays_out(),
          m.columns_rows({ count }),
          ...(unsure ? [m.columns_check()] : []),
        ].join(' · ')}
        bind:checked={() => getsIn, (checked) => draft.switchValue(`${column + 1}=${value}`, checked)}
      />
    {/each}
  </Group>
{/each}
