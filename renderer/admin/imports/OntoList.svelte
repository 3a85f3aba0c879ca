<script lang="ts">
  import { onMount } from 'svelte'
  import Field from '../../ui/Field.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import type { Draft } from './draft.svelte.ts'

  const TYPING_MS = 400

  const { draft }: { draft: Draft } = $props()
  const id = $props.id()
  const lists = new Resource(() => staff.call('GET /v1/events/:id/lists', { id: draft.eventId }))

  onMount(() => void lists.refresh())

  $effect(() => {
    if (draft.isPreviewed || draft.reading.busy || draft.reading.error) return
    void draft.list
    const timer = setTimeout(() => draft.preview(), TYPING_MS)
    return () => clearTimeout(timer)
  })
</script>

<Field
  label={m.imports_onto()}
  hint={m.imports_onto_hint()}
  list={id}
  maxlength={100}
  disabled={draft.saving.busy}
  bind:value={() => draft.list, (list) => draft.chooseList(list)}
/>
<datalist {id}>
  {#each lists.value?.items ?? [] as { name } (name)}<option value={name}></option>{/each}
</datalist>
