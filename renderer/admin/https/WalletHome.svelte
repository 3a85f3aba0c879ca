<script lang="ts">
  import type { RelayView } from '../../../shared/fleet/relay.ts'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import Select from '../../ui/Select.svelte'

  const { view, onmove }: { view: RelayView; onmove: (kiosk: string) => Promise<void> } = $props()

  const { wallet } = $derived(view)
  let chosen = $derived(wallet.kiosk)
  const options = $derived(
    wallet.choices.map(({ id, name, url }) => ({ value: id, label: `${name} · ${url}` })),
  )
</script>

{#if view.relay || options.length > 1}
  <p>{m.relay_wallet_at()} <code>{wallet.origin}/wallet</code></p>
  {#if wallet.isBlocked}<Notice tone="warning">{m.relay_wallet_blocked()}</Notice>{/if}
  {#if !view.relay}
    <Select label={m.relay_wallet_kiosk()} {options} bind:value={chosen} />
    {#if chosen !== wallet.kiosk}
      <div>
        <ConfirmButton
          label={m.relay_wallet_move()}
          title={m.relay_wallet_move_title()}
          text={m.relay_wallet_move_text()}
          onconfirm={() => onmove(chosen)}
        />
      </div>
    {/if}
  {/if}
{/if}

<style>
  code {
    display: block;
    margin-top: 0.25rem;
    overflow-wrap: anywhere;
  }
</style>
