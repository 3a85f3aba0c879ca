<script lang="ts">
  import TicketIcon from '@lucide/svelte/icons/ticket'
  import Trash from '@lucide/svelte/icons/trash'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { HeldPass } from '../storage/passes.ts'
  import CodeScreen from './CodeScreen.svelte'
  import HowToUse from './HowToUse.svelte'
  import Loading from './Loading.svelte'
  import { PassList } from './pass-list.svelte.ts'
  import ProblemScreen from './ProblemScreen.svelte'
  import RemoveDialog from './RemoveDialog.svelte'
  import Screen from './Screen.svelte'
  import ShowCodeButton from './ShowCodeButton.svelte'
  import Ticket from './Ticket.svelte'

  const list = new PassList()
  let showing = $state.raw<HeldPass>()
  onMount(() => list.load())
</script>

<!-- A phone's camera opens each link in a new tab, so passes arrive while this one is hidden. -->
<svelte:document onvisibilitychange={() => document.hidden || list.load()} />

{#if list.problem}
  <ProblemScreen problem={list.problem} retry={() => list.load()} />
{:else if showing}
  <CodeScreen pass={showing} onclose={() => (showing = undefined)} />
{:else if !list.passes}
  <Loading />
{:else if list.passes.length === 0}
  <Screen title={m.wallet_empty_title()} lead={m.wallet_empty_text()} icon={TicketIcon} />
{:else}
  <Screen title={m.wallet_my_passes()}>
    <HowToUse />
    {#each list.passes as pass (pass.id)}
      <Ticket {pass}>
        {#snippet action()}
          <Button
            variant="quiet"
            aria-label={m.wallet_remove_label({ name: pass.name, event: pass.event })}
            onclick={() => (list.removing = pass)}
          >
            <Trash size={20} color="var(--ink-soft)" />
          </Button>
        {/snippet}
      </Ticket>
      <ShowCodeButton onclick={() => (showing = pass)} />
    {/each}
  </Screen>
{/if}

{#if list.removing}
  {@const pass = list.removing}
  <RemoveDialog {pass} remove={() => list.remove(pass)} onclose={() => (list.removing = undefined)} />
{/if}
