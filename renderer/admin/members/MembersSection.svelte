<script lang="ts">
  import IdCard from '@lucide/svelte/icons/id-card'
  import { onMount } from 'svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Empty from '../../ui/Empty.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Select from '../../ui/Select.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import { route } from '../route.svelte.ts'
  import ImportList from './ImportList.svelte'
  import MemberForm from './MemberForm.svelte'
  import MemberList from './MemberList.svelte'
  import MemberPanel from './MemberPanel.svelte'
  import SendLinks from './SendLinks.svelte'
  import { countText } from './wording.ts'

  const designs = new Resource(async () => (await staff.call('GET /v1/card-designs')).items)
  const design = $derived(
    designs.value?.find(({ id }) => id === route.query.get('card')) ??
      designs.value?.find(({ members }) => members > 0) ??
      designs.value?.[0],
  )
  let list = $state<{ refresh(): void }>()
  let isAdding = $state(false)
  let isImporting = $state(false)
  let opened = $state(route.query.get('member') ?? '')

  function choose(card: string): void {
    isImporting = false
    route.redirect(`/admin/members?${new URLSearchParams({ card })}`)
  }

  function changed(): void {
    list?.refresh()
    void designs.refresh()
  }

  function added(id: string): void {
    isAdding = false
    opened = id
    changed()
  }

  onMount(() => void designs.refresh())
</script>

<Loaded resource={designs}>
  {#snippet children(all)}
    {#if design}
      <div class="tools">
        <Select
          label={m.members_card()}
          bind:value={() => design.id, choose}
          options={all.map(({ id, name, members }) => ({
            value: id,
            label: `${name} (${countText(members)})`,
          }))}
        />
        {#if design.claims}
          <ButtonRow>
            <Button variant="primary" onclick={() => (isAdding = true)}>{m.members_add()}</Button>
            <Button onclick={() => (isImporting = true)}>{m.members_import()}</Button>
          </ButtonRow>
        {/if}
      </div>
      {#key design.id}
        {#if isImporting}<ImportList {design} onimport={changed} onclose={() => (isImporting = false)} />{/if}
        <MemberList bind:this={list} {design} onopen={(id) => (opened = id)} />
        {#if design.claims && design.members > 0}<SendLinks {design} />{/if}
      {/key}
      <Dialog bind:open={isAdding} title={m.members_add()}>
        <MemberForm {design} onsave={({ id }) => added(id)} />
      </Dialog>
      {#if opened}
        {#key opened}<MemberPanel
            id={opened}
            designs={all}
            onchange={changed}
            onclose={() => (opened = '')}
          />{/key}
      {/if}
    {:else}
      <Card>
        <Empty icon={IdCard} text={m.members_no_designs()} />
        <a href="/admin/credentials" onclick={route.follow}>{m.members_design()}</a>
      </Card>
    {/if}
  {/snippet}
</Loaded>

<style>
  .tools {
    display: flex;
    flex-wrap: wrap;
    gap: 0.75rem;
    align-items: end;
    justify-content: space-between;
  }
  a {
    justify-self: center;
    color: var(--brand);
    font-weight: 600;
  }
</style>
