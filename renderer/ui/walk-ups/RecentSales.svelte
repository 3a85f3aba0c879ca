<script lang="ts">
  import type { Sale } from '../../../shared/walk-ups/walk-ups.ts'
  import Badge from '../Badge.svelte'
  import ConfirmButton from '../ConfirmButton.svelte'
  import More from '../More.svelte'
  import { m } from '../paraglide/messages.js'
  import { staff } from '../session.svelte.ts'
  import { clockTime } from '../time.ts'
  import { saleText, takeBack } from './sales.ts'

  const { sales, timeZone, onchanged }: { sales: Sale[]; timeZone: string; onchanged: () => unknown } =
    $props()
</script>

<More label={m.walkups_recent()}>
  <ul>
    {#each sales as sale (sale.id)}
      <li>
        <span>{saleText(sale)}<small>{clockTime(sale.at, timeZone)} · {sale.by}</small></span>
        {#if sale.takenBack}
          <Badge tone="warning">{m.walkups_taken_back()}</Badge>
        {:else if staff.can('door:scan') || staff.can('door:correct')}
          <ConfirmButton
            label={m.walkups_take_back()}
            title={saleText(sale)}
            text={m.walkups_take_back_text()}
            onconfirm={() => takeBack(sale.id).then(onchanged)}
          />
        {/if}
      </li>
    {/each}
  </ul>
</More>

<style>
  ul {
    margin: 0;
    padding: 0;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: center;
    padding: 0.4rem 0;
    border-top: 1px solid var(--line);
  }
  span {
    overflow-wrap: anywhere;
  }
  small {
    display: block;
    color: var(--ink-soft);
  }
</style>
