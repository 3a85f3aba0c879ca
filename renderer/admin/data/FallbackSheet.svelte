<script lang="ts">
  import type { FallbackGuest, FallbackList } from '../../../shared/door/reports.ts'
  import type { VenueEvent } from '../../../shared/events/events.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { numberText } from '../../ui/numbers.ts'
  import { clockTime } from '../../ui/time.ts'

  const { event, list }: { event: VenueEvent; list: FallbackList } = $props()
  const time = $derived(
    new Date(list.at).toLocaleString(getLocale(), {
      timeZone: event.timeZone,
      dateStyle: 'medium',
      timeStyle: 'short',
      hourCycle: 'h23',
    }),
  )

  function remarkOn({ status, presence, seeStaff }: FallbackGuest): string {
    const words = [
      status !== 'valid' && m[`reports_sheet_${status}`](),
      seeStaff && m.reason_see_staff(),
      presence !== 'expected' && m[`reports_sheet_${presence}`](),
    ]
    return words.filter(Boolean).join(', ')
  }

  /** Without power, staff must keep the cut-offs themselves. */
  function listsOf({ lists = [], seasonPass }: FallbackGuest): string {
    const named = lists.map(({ name, until }) =>
      until ? m.reports_sheet_until({ name, time: clockTime(until, event.timeZone) }) : name,
    )
    return [...(seasonPass ? [m.reports_sheet_season()] : []), ...named].join(' · ')
  }
</script>

<article class="fallback-sheet">
  <h1>{event.name}</h1>
  <p>{m.reports_sheet_lead({ time, count: numberText(list.guests.length) })}</p>
  <p>{m.reports_sheet_legend()}</p>
  <ol>
    {#each list.guests as guest, place (place)}
      {@const barred = guest.status !== 'valid'}
      <li class={{ barred }}>
        <span class="box">{barred ? '×' : guest.presence === 'expected' ? '' : '✓'}</span>
        <span>
          <bdi class="name">{guest.name}</bdi> <b>{remarkOn(guest)}</b>{#if listsOf(guest)}<bdi class="lists">
              {listsOf(guest)}
            </bdi>{/if}
        </span>
        <bdi class="tier">{guest.tier}</bdi>
        <code>{guest.barcodeEnd}</code>
      </li>
    {/each}
  </ol>
</article>

<style>
  @page fallback {
    margin: 12mm 12mm 14mm;
    @bottom-right {
      content: counter(page) ' / ' counter(pages);
      font: 8pt sans-serif;
    }
  }
  article {
    display: none;
    color: #000;
    font-size: 9pt;
    line-height: 1.25;
    page: fallback;
  }
  @media print {
    article {
      display: block;
    }
    :global(:root:has(.fallback-sheet)) {
      background: none;
    }
    :global(body:has(> .fallback-sheet) > :not(.fallback-sheet)) {
      display: none;
    }
  }
  h1 {
    margin-bottom: 1.5mm;
    font-size: 16pt;
  }
  ol {
    margin: 4mm 0 0;
    padding: 0;
    columns: 2;
    column-gap: 8mm;
  }
  li {
    display: grid;
    grid-template-columns: 4mm minmax(0, 1fr) fit-content(24mm) 12mm;
    gap: 2mm;
    align-items: center;
    padding: 0.9mm 0;
    border-bottom: 0.2mm solid #bbb;
    break-inside: avoid;
    overflow-wrap: anywhere;
  }
  .box {
    height: 4mm;
    border: 0.3mm solid;
    font-weight: 700;
    line-height: 3.4mm;
    text-align: center;
  }
  .barred .name {
    text-decoration: line-through;
  }
  .lists {
    display: block;
  }
  b,
  .lists,
  .tier,
  code {
    font-size: 7.5pt;
  }
  code {
    text-align: end;
  }
</style>
