<script lang="ts">
  import { onMount, tick } from 'svelte'
  import type { TrustedList } from '../../../shared/credentials/trusted-lists.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import { readDoors } from '../../ui/doors.ts'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import AddIssuer from './AddIssuer.svelte'
  import ListForm from './anchors/ListForm.svelte'
  import RevocationListForm from './anchors/RevocationListForm.svelte'
  import RevocationListsCard from './anchors/RevocationListsCard.svelte'
  import TrustedListsCard from './anchors/TrustedListsCard.svelte'
  import DoubtfulCard from './DoubtfulCard.svelte'
  import IssuerRow from './IssuerRow.svelte'
  import ListFileCard from './ListFileCard.svelte'
  import ListsCard from './ListsCard.svelte'

  const REFRESH_EVERY_MS = 5000

  const trust = new Resource(async () => {
    const [issuers, lists, doubtful, trusted, revocation] = await Promise.all([
      staff.call('GET /v1/trusted-issuers'),
      staff.call('GET /v1/status-lists'),
      staff.call('GET /v1/status-lists/doubtful-entries'),
      staff.call('GET /v1/trusted-lists'),
      staff.call('GET /v1/revocation-lists'),
    ])
    const include = doubtful.items.map(({ lockId }) => lockId)
    const doors =
      doubtful.items.length > 0 && staff.can('door:read') ? await readDoors(staff, { include }) : []
    return {
      issuers: issuers.items,
      lists: lists.items,
      doubtful: doubtful.items,
      trustedLists: trusted.items,
      revocationLists: revocation.items,
      doors,
      now: Date.now(),
    }
  })
  const onchange = (): Promise<void> => trust.refresh()

  /** A form takes the whole page, since a dropped file must have one place to go. */
  let form = $state.raw<{ kind: 'issuer' | 'trusted-list' | 'revocation-list'; list?: TrustedList }>()

  function closeForm(): void {
    const button = `add-${form?.kind}`
    form = undefined
    void tick().then(() => document.getElementById(button)?.focus())
    void onchange()
  }

  onMount(() => trust.poll(REFRESH_EVERY_MS))
</script>

<Loaded resource={trust}>
  {#snippet children({ issuers, lists, doubtful, trustedLists, revocationLists, doors, now })}
    {#if trust.error}<Notice tone="error">{trust.error}</Notice>{/if}
    {#if form?.kind === 'trusted-list'}
      <ListForm list={form.list} onclose={closeForm} />
    {:else if form?.kind === 'revocation-list'}
      <RevocationListForm onclose={closeForm} />
    {:else if form}
      <AddIssuer trusted={issuers} onclose={closeForm} />
    {:else}
      <Card title={m.issuers_trusted()}>
        {#snippet aside()}
          <Button variant="primary" id="add-issuer" onclick={() => (form = { kind: 'issuer' })}>
            {m.issuers_add()}
          </Button>
        {/snippet}
        <p>{m.issuers_lead()}</p>
        {#each issuers.filter(({ id }) => !trustedLists.some((list) => list.id === id)) as issuer (issuer.id)}
          <IssuerRow {issuer} {now} {onchange} />
        {:else}
          {#if issuers.length === 0}<Notice>{m.issuers_none()}</Notice>{/if}
        {/each}
      </Card>
      <TrustedListsCard
        lists={trustedLists}
        {now}
        {onchange}
        onopen={(list) => (form = { kind: 'trusted-list', list })}
      />
      {#if issuers.length > 0}
        <ListsCard {lists} others={[...trustedLists, ...revocationLists]} {issuers} {now} {onchange} />
        {#if trustedLists.length > 0 || issuers.some(({ anchor }) => anchor?.isAuthority)}
          <RevocationListsCard
            lists={revocationLists}
            {now}
            onopen={() => (form = { kind: 'revocation-list' })}
          />
        {/if}
        <DoubtfulCard entries={doubtful} {doors} />
        <ListFileCard canExport={lists.some(({ confirmedAt }) => confirmedAt)} {onchange} />
      {/if}
    {/if}
  {/snippet}
</Loaded>
