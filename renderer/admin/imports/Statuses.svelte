<script lang="ts">
  import { OTHER_VALUES } from '../../../shared/guest-lists/formats.ts'
  import type { Layout } from '../../../shared/guest-lists/imports.ts'
  import Group from '../../ui/Group.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Switch from '../../ui/Switch.svelte'
  import type { Draft } from './draft.svelte.ts'

  const { draft, layout }: { draft: Draft; layout: Layout } = $props()

  const headers = $derived(layout.columns.map(({ header }) => header))

  /** A header still finds its column in a later export whose columns have moved. */
  function nameOf(column: number): string {
    const header = headers[column] ?? ''
    const isClear = /^\D[^=]*$/.test(header) && headers.indexOf(header) === headers.lastIndexOf(header)
    return isClear ? header : String(column + 1)
  }
</script>

{#each layout.statuses ?? [] as { column, values } (column)}
  <Group title={m.columns_who({ column: headers[column] || column + 1 })}>
    {#each values as { value, count, getsIn, unsure } (value)}
      <Switch
        label={value === OTHER_VALUES ? m.columns_other() : value || m.columns_empty()}
        hint={[
          getsIn ? m.columns_gets_in() : m.columns_stays_out(),
          m.columns_rows({ count }),
          ...(unsure ? [m.columns_check()] : []),
        ].join(' · ')}
        bind:checked={() => getsIn, (checked) => draft.switchValue(`${nameOf(column)}=${value}`, checked)}
      />
    {/each}
  </Group>
{/each}
