<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import { readCatalogue } from '../parts/query/catalogue.ts'
  import RequestCard from './RequestCard.svelte'
  import RequestForm from './RequestForm.svelte'
  import RequestPage from './RequestPage.svelte'

  const resource = new Resource(() =>
    Promise.all([readCatalogue(), staff.call('GET /presentation-management')]),
  )
  let openId = $state<string>()
  let editing = $state(false)

  async function show(id?: string): Promise<void> {
    await resource.refresh()
    openId = id
    editing = false
    scrollTo(0, 0)
  }

  onMount(() => void resource.refresh())
</script>

<Loaded {resource}>
  {#snippet children([catalogue, all])}
    {@const open = all.find(({ id }) => id === openId)}
    {#if editing}
      <RequestForm
        {catalogue}
        saved={open}
        takenIds={all.map(({ id }) => id)}
        onsaved={show}
        oncancel={() => show(openId)}
      />
    {:else if open}
      <RequestPage {catalogue} configuration={open} onedit={() => (editing = true)} onclose={() => show()} />
    {:else}
      <p>{m.presentations_lead()}</p>
      <div>
        <Button variant="primary" onclick={() => (editing = true)}>
          <Plus size={18} aria-hidden="true" />{m.presentations_new()}
        </Button>
      </div>
      {#each all as configuration (configuration.id)}
        <RequestCard {catalogue} {configuration}>
          <Button onclick={() => show(configuration.id)}>{m.presentations_open()}</Button>
        </RequestCard>
      {:else}
        <Notice>{m.presentations_none()}</Notice>
      {/each}
    {/if}
  {/snippet}
</Loaded>
