<script lang="ts">
  import Braces from '@lucide/svelte/icons/braces'
  import { onMount } from 'svelte'
  import type { AddedContext } from '../../../shared/credentials/contexts.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { getLocale } from '../../ui/paraglide/runtime.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import Row from '../../ui/Row.svelte'
  import { staff } from '../../ui/session.svelte.ts'
  import ContextForm from './ContextForm.svelte'

  const SOURCES = { upload: m.contexts_source_upload, fetched: m.contexts_source_fetched }

  const contexts = new Resource(() => staff.call('GET /v1/contexts'))
  let adding = $state(false)

  function detailsOf({ addedAt, bytes }: AddedContext): string[] {
    return [
      new Date(addedAt).toLocaleDateString(getLocale(), { dateStyle: 'long' }),
      Math.ceil(bytes / 1000).toLocaleString(getLocale(), { style: 'unit', unit: 'kilobyte' }),
    ]
  }

  function changed(): void {
    adding = false
    void contexts.refresh()
  }

  onMount(changed)
</script>

<Loaded resource={contexts}>
  {#snippet children({ added, bundled })}
    <Card title={m.contexts_added_title()}>
      {#snippet aside()}
        <Button variant="primary" onclick={() => (adding = true)}>{m.contexts_add()}</Button>
      {/snippet}
      <p>{m.contexts_lead()}</p>
      {#each added as context (context.id)}
        <Row icon={Braces} name={context.url} role={SOURCES[context.source]()} details={detailsOf(context)}>
          <ConfirmButton
            label={m.contexts_remove()}
            title={m.contexts_remove_title()}
            text={m.contexts_remove_text({ url: context.url })}
            onconfirm={() => staff.call('DELETE /v1/contexts/:id', { id: context.id }).then(changed)}
          />
        </Row>
      {:else}
        <p>{m.contexts_none()}</p>
      {/each}
    </Card>
    <Card title={m.contexts_bundled_title()}>
      <ul>
        {#each bundled as url (url)}<li>{url}</li>{/each}
      </ul>
    </Card>
  {/snippet}
</Loaded>

<Dialog bind:open={adding} title={m.contexts_add()}><ContextForm onadded={changed} /></Dialog>

<style>
  p,
  ul {
    color: var(--ink-soft);
  }
  ul {
    display: grid;
    gap: 0.35rem;
    margin: 0;
    padding: 0;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
