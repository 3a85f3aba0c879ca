<script lang="ts">
  import type { DoubtfulEntry } from '../../../shared/credentials/status-lists.ts'
  import type { Door } from '../../../shared/door/doors.ts'
  import Badge from '../../ui/Badge.svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime, localTimeZone } from '../../ui/time.ts'

  const SHOWN_AT_FIRST = 10

  const { entries, doors }: { entries: DoubtfulEntry[]; doors: Door[] } = $props()
  const timeZone = localTimeZone()
  let showsAll = $state(false)
  const shown = $derived(showsAll ? entries : entries.slice(0, SHOWN_AT_FIRST))
</script>

<Card title={m.issuers_doubtful()}>
  <p>{entries.length > 0 ? m.issuers_doubtful_lead() : m.issuers_no_doubtful()}</p>
  {#if entries.length > 0}
    <table>
      <thead>
        <tr>
          <th>{m.issuers_guest()}</th><th>{m.issuers_door()}</th><th>{m.issuers_admitted()}</th><th>
            {m.issuers_status_now()}
          </th>
        </tr>
      </thead>
      <tbody>
        {#each shown as { at, lockId, status, pass }, index (index)}
          <tr>
            <td>{pass?.name || m.issuers_unnamed()}</td>
            <td>{doors.find(({ id }) => id === lockId)?.name ?? '–'}</td>
            <td><time datetime={at}>{clockTime(at, timeZone)}</time></td>
            <td>
              <Badge tone={status === 'revoked' ? 'error' : 'warning'}>{m[`issuers_${status}`]()}</Badge>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if shown.length < entries.length}
    <div><Button onclick={() => (showsAll = true)}>{m.issuers_show_all()}</Button></div>
  {/if}
</Card>

<style>
  table {
    border-collapse: collapse;
  }
  th {
    color: var(--ink-soft);
    font-size: 0.875rem;
    text-align: left;
  }
  th,
  td {
    padding: 0.5rem 0.5rem 0.5rem 0;
  }
  td {
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
</style>
