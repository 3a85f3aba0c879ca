<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { readDoors } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import AddIssuer from './AddIssuer.svelte'
  import DoubtfulCard from './DoubtfulCard.svelte'
  import IssuerRow from './IssuerRow.svelte'
  import ListFileCard from './ListFileCard.svelte'
  import ListsCard from './ListsCard.svelte'

  const REFRESH_EVERY_MS = 5000

  const trust = new Resource(async () => {
    const [issuers, lists, doubtful] = await Promise.all([
      staff.call('GET /v1/trusted-issuers'),
      staff.call('GET /v1/status-lists'),
      staff.call('GET /v1/status-lists/doubtful-entries'),
    ])
    const include = doubtful.items.map(({ lockId }) => lockId)
    const doors =
      doubtful.items.length > 0 && staff.can('door:read') ? await readDoors(staff, { include }) : []
    return { issuers: issuers.items, lists: lists.items, doubtful: doubtful.items, doors, now: Date.now() }
  })
  const onchange = (): Promise<void> => trust.refresh()

  /** Undefined until the form has been open, so that the page does not take the focus when it loads. */
  let adding = $state<boolean>()

  function closeForm(): void {
    adding = false
    void onchange()
  }

  function takeFocusBack(button: HTMLElement): void {
    if (adding === false) button.focus()
  }

  onMount(() => trust.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={trust}>
  {#snippet children({ issuers, lists, doubtful, doors, now })}
    {#if trust.error}<Notice tone="error">{trust.error}</Notice>{/if}
    {#if adding}
      <AddIssuer trusted={issuers} onclose={closeForm} />
    {:else}
      <Card title={m.issuers_trusted()}>
        {#snippet aside()}
          <Button variant="primary" onclick={() => (adding = true)} {@attach takeFocusBack}>
            {m.issuers_add()}
          </Button>
        {/snippet}
        <p>{m.issuers_lead()}</p>
        {#each issuers as issuer (issuer.id)}
          <IssuerRow {issuer} {now} {onchange} />
        {:else}
          <Notice>{m.issuers_none()}</Notice>
        {/each}
      </Card>
      {#if issuers.length > 0}
        <ListsCard {lists} {issuers} {now} {onchange} />
        <DoubtfulCard entries={doubtful} {doors} />
        <ListFileCard canExport={lists.some(({ confirmedAt }) => confirmedAt)} {onchange} />
      {/if}
    {/if}
  {/snippet}
</Loaded>
