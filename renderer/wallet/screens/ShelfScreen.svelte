<script lang="ts">
  import TicketIcon from '@lucide/svelte/icons/ticket'
  import Trash from '@lucide/svelte/icons/trash'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { navigation } from '../navigation.svelte.ts'
  import { SCAN_PATH } from '../scan/links.ts'
  import { type Held, type Holdings, idsIn } from '../storage/holdings.ts'
  import ActionLink from './ActionLink.svelte'
  import CardEntry from './CardEntry.svelte'
  import CodeScreen from './CodeScreen.svelte'
  import DetailScreen from './DetailScreen.svelte'
  import HowToUse from './HowToUse.svelte'
  import Loading from './Loading.svelte'
  import ProblemScreen from './ProblemScreen.svelte'
  import RemoveDialog from './RemoveDialog.svelte'
  import Screen from './Screen.svelte'
  import type { Shelf } from './shelf.svelte.ts'
  import ShowCodeButton from './ShowCodeButton.svelte'
  import Ticket from './Ticket.svelte'

  const { shelf }: { shelf: Shelf } = $props()

  const added = $derived(shelf.added)
  const showing = $derived(
    [...(shelf.holdings?.passes ?? []), ...(shelf.holdings?.credentials ?? [])].find(
      ({ id }) => id === navigation.view.showing,
    ),
  )
  const show = ({ id }: Held): void => navigation.open({ showing: id })
  const close = (): void => navigation.close()
  onMount(() => shelf.watch())

  function addedTitle({ passes, credentials, waiting }: Holdings): string {
    if (credentials.length > 0) return m.wallet_cards_held_title()
    return passes.length === 0 && waiting.length > 0 ? m.wallet_cards_waiting_title() : m.wallet_held_title()
  }
</script>

<!-- A phone's camera opens each link in a new tab, so passes arrive while this one is hidden. -->
<svelte:document onvisibilitychange={() => document.hidden || shelf.load()} />

{#snippet afterAdding()}
  {@const [pass, ...others] = shelf.holdings?.passes ?? []}
  {#if pass && others.length === 0}<ShowCodeButton onclick={() => show(pass)} />{/if}
  <ActionLink href="/wallet" label={m.wallet_my_passes()} />
{/snippet}

{#snippet scan()}<ActionLink href={SCAN_PATH} label={m.wallet_scan()} />{/snippet}

{#if shelf.problem}
  <ProblemScreen problem={shelf.problem} retry={() => shelf.load()} />
{:else if showing && 'offered' in showing}
  <DetailScreen held={showing} onclose={close} />
{:else if showing}
  {#key showing.id}<CodeScreen pass={showing} onclose={close} />{/key}
{:else if !shelf.holdings}
  <Loading />
{:else if idsIn(shelf.holdings).length === 0}
  <Screen title={m.wallet_empty_title()} lead={m.wallet_empty_text()} icon={TicketIcon} actions={scan} />
{:else}
  {@const { passes, credentials, waiting } = shelf.holdings}
  <Screen title={added ? addedTitle(shelf.holdings) : m.wallet_my_passes()} actions={added && afterAdding}>
    {#if added?.refused.length}
      <Notice tone="warning">{m.wallet_cards_refused({ names: added.refused.join(', ') })}</Notice>
    {/if}
    {#if !added && passes.length > 0}<HowToUse />{/if}
    {#each passes as pass (pass.id)}
      <Ticket {pass}>
        {#snippet action()}
          {#if !added}
            <Button
              variant="quiet"
              aria-label={m.wallet_remove_label({ name: pass.name, event: pass.event })}
              onclick={() => (shelf.removing = pass)}
            >
              <Trash size={20} color="var(--ink-soft)" />
            </Button>
          {/if}
        {/snippet}
      </Ticket>
      {#if added}<HowToUse />{:else}<ShowCodeButton onclick={() => show(pass)} />{/if}
    {/each}
    {#each [...waiting, ...credentials] as entry (entry.id)}
      <CardEntry {entry} open={show} remove={added ? undefined : () => (shelf.removing = entry)} />
    {/each}
    {#if !added}{@render scan()}{/if}
  </Screen>
{/if}

{#if shelf.removing}
  {@const held = shelf.removing}
  <RemoveDialog {held} remove={() => shelf.remove(held)} onclose={() => (shelf.removing = undefined)} />
{/if}
