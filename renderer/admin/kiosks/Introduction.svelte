<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw'
  import TicketCheck from '@lucide/svelte/icons/ticket-check'
  import Unplug from '@lucide/svelte/icons/unplug'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const POINTS = [
    ['shared', RefreshCw],
    ['once', TicketCheck],
    ['alone', Unplug],
  ] as const

  const { oninvite, onjoin }: { oninvite: () => void; onjoin: () => void } = $props()
</script>

<Card title={m.fleet_intro_title()}>
  <p>{m.fleet_intro_lead()}</p>
  <ul>
    {#each POINTS as [point, Icon] (point)}
      <li>
        <Icon size={22} aria-hidden="true" />
        <strong>{m[`fleet_intro_${point}`]()}</strong>
        <span>{m[`fleet_intro_${point}_text`]()}</span>
      </li>
    {/each}
  </ul>
  <ButtonRow>
    <Button variant="primary" onclick={oninvite}>{m.fleet_invite()}</Button>
    <Button onclick={onjoin}>{m.fleet_join()}</Button>
  </ButtonRow>
</Card>

<style>
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    gap: 0.75rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: grid;
    gap: 0.3rem;
    align-content: start;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  li > :global(svg) {
    color: var(--brand);
  }
  span {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
